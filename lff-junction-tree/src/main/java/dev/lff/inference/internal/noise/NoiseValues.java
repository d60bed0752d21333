package dev.lff.inference.internal.noise;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.compile.LawFormula;
import dev.lff.inference.internal.compile.LogDensities;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.score.StandardLaw;
import dev.lff.inference.internal.score.Step;
import dev.lff.inference.internal.score.Transport;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Writes an unobserved variable as a formula of its parameters and of new noises. */
final class NoiseValues {
  private final Circuit circuit;
  private final LogDensities densities;

  /** The options of one variable share a continuous noise, since only one of them is chosen. */
  private final Supplier<Formula> noise;

  private NoiseValues(Circuit circuit, LogDensities densities) {
    this.circuit = circuit;
    this.densities = densities;
    noise = Suppliers.memoize(() -> circuit.newInput(Range.ALL));
  }

  /**
   * Writes a law.
   *
   * @throws Unsuitable if the law is Java code
   */
  static Guarded of(Circuit circuit, LogDensities densities, LawFormula law) {
    return new NoiseValues(circuit, densities).of(law);
  }

  /** A value, and what is 0 where its parameters are valid. */
  record Guarded(Formula value, Formula guard) {}

  private Guarded of(LawFormula law) {
    if (law instanceof LawFormula.Point point) {
      return new Guarded(point.value(), circuit.constant(0));
    }
    if (law instanceof LawFormula.Member member) {
      Formula guard = densities.guard(member.family(), member.parameters());
      Formula room = circuit.guard(circuit.minus(member.upper(), member.lower()));
      return new Guarded(member(member), circuit.plus(guard, room));
    }
    if (law instanceof LawFormula.Choice choice) {
      Formula position = position(choice.weights());
      List<Guarded> options = choice.options().stream().map(this::of).toList();
      Sum guard =
          circuit.sum().plus(circuit.select(position, Lists.transform(options, Guarded::guard)));
      choice.weights().forEach(weight -> guard.plus(circuit.guard(weight)));
      return new Guarded(
          circuit.select(position, Lists.transform(options, Guarded::value)), guard.build());
    }
    throw new Unsuitable("a density is Java code");
  }

  /** The weights of rows only say which of them the selectors choose. */
  private Formula position(List<Formula> weights) {
    Formula first = weights.get(0);
    return first.function() == Operator.EQUAL && weights.get(1).function() == Operator.EQUAL
        ? first.operand(0)
        : step(Step.STATES, Lists.transform(weights, circuit::log));
  }

  private Formula member(LawFormula.Member member) {
    List<Formula> p = member.parameters();
    Formula a = p.get(0);
    Formula b = p.get(p.size() - 1);
    return switch (member.family()) {
      case NORMAL ->
          shifted(a, b, within(score(member.lower(), a, b), score(member.upper(), a, b)));
      case LOGNORMAL ->
          circuit.exp(
              shifted(
                  a,
                  b,
                  within(score(log(member.lower()), a, b), score(log(member.upper()), a, b))));
      case STUDENT_T -> onLine(member, p.get(1), b, StandardLaw.STUDENT, a);
      case CAUCHY -> onLine(member, a, b, StandardLaw.STUDENT, circuit.constant(1));
      case DOUBLE_EXPONENTIAL -> onLine(member, a, b, StandardLaw.LAPLACE);
      case LOGISTIC -> onLine(member, a, b, StandardLaw.LOGISTIC);
      case GAMMA ->
          positive(member, circuit.reciprocal(b), circuit.constant(1), StandardLaw.LOG_GAMMA, a);
      case EXPONENTIAL ->
          positive(member, circuit.reciprocal(a), circuit.constant(1), StandardLaw.LOG_EXPONENTIAL);
      case WEIBULL -> positive(member, b, a, StandardLaw.LOG_EXPONENTIAL);
      case UNIFORM -> between(member, a, b, StandardLaw.LOGISTIC);
      case BETA ->
          between(member, circuit.constant(0), circuit.constant(1), StandardLaw.LOGIT_BETA, a, b);
      case TRIANGULAR ->
          between(
              member, a, b, StandardLaw.LOGIT_TRIANGULAR, score(p.get(1), a, circuit.minus(b, a)));
      case POISSON -> step(Step.POISSON, List.of(circuit.log(a), member.lower(), member.upper()));
      case BINOMIAL -> step(Step.BINOMIAL, List.of(a, logit(b), member.lower(), member.upper()));
      case BERNOULLI, CATEGORICAL, CATEGORICAL_LOGIT ->
          step(Step.STATES, densities.logProbabilities(member.family(), p));
    };
  }

  private Formula step(Step step, List<Formula> parameters) {
    return circuit.call(step, prepended(circuit.newInput(Range.ALL), parameters));
  }

  private Formula onLine(
      LawFormula.Member member, Formula centre, Formula scale, StandardLaw law, Formula... shapes) {
    return shifted(centre, scale, standard(member, x -> score(x, centre, scale), law, shapes));
  }

  private Formula positive(
      LawFormula.Member member, Formula scale, Formula power, StandardLaw law, Formula... shapes) {
    Formula y =
        standard(member, x -> circuit.times(power, log(circuit.divide(x, scale))), law, shapes);
    return circuit.times(scale, circuit.exp(circuit.divide(y, power)));
  }

  private Formula between(
      LawFormula.Member member, Formula from, Formula to, StandardLaw law, Formula... shapes) {
    Formula width = circuit.minus(to, from);
    UnaryOperator<Formula> standardise =
        x -> circuit.minus(log(circuit.minus(x, from)), log(circuit.minus(to, x)));
    return shifted(from, width, circuit.invLogit(standard(member, standardise, law, shapes)));
  }

  /** Returns the variable of a standard law, within the member's bounds. */
  private Formula standard(
      LawFormula.Member member,
      UnaryOperator<Formula> standardise,
      StandardLaw law,
      Formula... shapes) {
    UnaryOperator<Formula> score =
        bound ->
            isInfinite(bound)
                ? bound
                : circuit.call(
                    new Transport.Score(law), Lists.asList(standardise.apply(bound), shapes));
    Formula z = within(score.apply(member.lower()), score.apply(member.upper()));
    return circuit.call(new Transport.Quantile(law), Lists.asList(z, shapes));
  }

  private Formula within(Formula from, Formula to) {
    return from.isConstant(NEGATIVE_INFINITY) && to.isConstant(POSITIVE_INFINITY)
        ? noise.get()
        : circuit.call(new Transport.Within(), List.of(noise.get(), from, to));
  }

  private Formula shifted(Formula centre, Formula scale, Formula standard) {
    return circuit.plus(centre, circuit.times(scale, standard));
  }

  private Formula score(Formula x, Formula centre, Formula scale) {
    return isInfinite(x) ? x : circuit.divide(circuit.minus(x, centre), scale);
  }

  /** A bound may lie outside the family's own. */
  private Formula log(Formula bound) {
    return circuit.log(circuit.max(bound, circuit.constant(0)));
  }

  private Formula logit(Formula p) {
    return circuit.minus(circuit.log(p), circuit.log(circuit.minus(circuit.constant(1), p)));
  }

  private static boolean isInfinite(Formula x) {
    return x.isConstant() && Double.isInfinite(x.constant());
  }

  static List<Formula> prepended(Formula first, List<Formula> rest) {
    return ImmutableList.<Formula>builder().add(first).addAll(rest).build();
  }
}
