package dev.lff.inference.internal.compile;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import dev.lff.core.Operator;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Op;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.law.LawType;
import dev.lff.inference.internal.law.Special;
import dev.lff.network.Custom;
import dev.lff.network.Family;
import dev.lff.network.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Writes the log density of each kind of law as a formula. */
public final class LogDensities {
  /** What {@link Family#check} allows a sum of probabilities to miss 1 by, at most. */
  private static final double ROUNDING = 0.01;

  /** A density: the exponential of a formula, times a normal factor if it has one. */
  public record Density(Formula log, Optional<NormalFactor> normal) {}

  /** The log density of a law of which no more is known than its Java code. */
  private record Unread(LawType type) implements ToDoubleFunction<double[]> {
    @Override
    public double applyAsDouble(double[] valueAndArguments) {
      try {
        return type.of(Arrays.copyOfRange(valueAndArguments, 1, valueAndArguments.length))
            .logDensity(valueAndArguments[0]);
      } catch (IllegalArgumentException invalid) {
        return Double.NaN;
      }
    }
  }

  private final Circuit circuit;
  private final Truncation truncation;
  private final Consumer<Formula> nonNegative;

  /** Takes what to tell of each formula that is negative only where a parameter is invalid. */
  public LogDensities(Circuit circuit, Consumer<Formula> nonNegative) {
    this.circuit = circuit;
    this.nonNegative = nonNegative;
    truncation = new Truncation(circuit);
  }

  /**
   * Returns the density of anything but a point mass.
   *
   * @param inside whether y is sure to be within the law's bounds
   */
  public Density of(LawFormula law, Formula y, boolean inside) {
    if (law instanceof LawFormula.Member member) {
      return member(member, y, inside);
    }
    if (law instanceof LawFormula.Coded coded) {
      return new Density(coded(coded, y), Optional.empty());
    }
    LawFormula.Choice choice = (LawFormula.Choice) law;
    List<Formula> logs = new ArrayList<>();
    for (int k = 0; k < choice.options().size(); k++) {
      Density option = of(choice.options().get(k), y, false);
      Sum log = circuit.sum().plus(circuit.log(choice.weights().get(k))).plus(option.log);
      option.normal.ifPresent(normal -> log.plus(normal.log(circuit)));
      nonNegative.accept(choice.weights().get(k));
      logs.add(unlessImpossible(choice.weights().get(k), choice.options().get(k), y, log.build()));
    }
    return new Density(circuit.logSumExp(logs), Optional.empty());
  }

  /**
   * An option that is not chosen, or does not reach the value, may be undefined. It adds nothing.
   */
  private Formula unlessImpossible(Formula weight, LawFormula option, Formula y, Formula log) {
    Formula bound =
        option instanceof LawFormula.Member member && !member.family().hasStates()
            ? outside(member, y)
            : circuit.constant(0);
    Formula gate = weight.isSmooth() ? bound : circuit.plus(bound, circuit.log(weight));
    Formula impossible = circuit.constant(NEGATIVE_INFINITY);
    return gate.isConstant(0)
        ? log
        : circuit.select(circuit.apply(Operator.EQUAL, gate, impossible), List.of(log, impossible));
  }

  /** Returns 0 within a law's bounds, and minus infinity elsewhere. */
  private Formula outside(LawFormula.Member member, Formula y) {
    Bounds bounds =
        Bounds.of(circuit, member.family(), member.parameters())
            .within(circuit, member.lower(), member.upper());
    return circuit.plus(
        circuit.logAtLeast(y, bounds.lower()), circuit.logAtLeast(bounds.upper(), y));
  }

  /** Returns the log probability of an interval, if that has a closed form. */
  Optional<Formula> ofInterval(LawFormula law, Finding.Between interval) {
    if (!(law instanceof LawFormula.Member member
        && Truncation.CLOSED_FORM.contains(member.family())
        && member.lower().isConstant()
        && member.upper().isConstant())) {
      return Optional.empty();
    }
    double from = Math.max(member.lower().constant(), interval.above());
    double to = Math.min(member.upper().constant(), interval.below());
    boolean isPositive = member.family() != Family.NORMAL && member.family() != Family.LOGISTIC;
    if (from >= to || (isPositive && to <= 0)) {
      return Optional.of(circuit.constant(NEGATIVE_INFINITY));
    }
    Sum log = circuit.sum().plus(guard(member.family(), member.parameters()));
    log.plus(
        truncation.logMass(
            new LawFormula.Member(
                member.family(),
                member.parameters(),
                circuit.constant(from),
                circuit.constant(to))));
    if (member.isTruncated()) {
      log.minus(truncation.logMass(member));
    }
    return Optional.of(log.build());
  }

  private Formula coded(LawFormula.Coded coded, Formula y) {
    Custom custom = coded.custom();
    return circuit.call(
        x ->
            x[0] < custom.lower() || x[0] > custom.upper()
                ? NEGATIVE_INFINITY
                : custom.logDensity().at(x[0], Arrays.copyOfRange(x, 1, x.length)),
        ImmutableList.<Formula>builder().add(y).addAll(coded.parameters()).build());
  }

  private Density member(LawFormula.Member member, Formula value, boolean inside) {
    Family family = member.family();
    List<Formula> p = member.parameters();
    Sum log = circuit.sum().plus(guard(family, p));
    Formula y = value;
    if (!inside && !family.hasStates()) {
      Formula outside = outside(member, y);
      if (outside.isConstant(NEGATIVE_INFINITY)
          || (family.isCount() && y.isConstant() && !y.isConstant(Math.rint(y.constant())))) {
        return new Density(circuit.constant(NEGATIVE_INFINITY), Optional.empty());
      }
      log.plus(outside);
    }
    if (member.isTruncated()) {
      log.minus(truncation.logMass(member));
    }
    if (family != Family.NORMAL && family != Family.LOGNORMAL) {
      return new Density(log.plus(untruncated(family, p, y)).build(), Optional.empty());
    }
    if (family == Family.LOGNORMAL) {
      if (y.isConstant(0)) {
        return new Density(circuit.constant(NEGATIVE_INFINITY), Optional.empty());
      }
      y = circuit.log(y);
      log.minus(y);
    }
    log.plus(-Special.LOG_ROOT_TWO_PI).minus(circuit.log(p.get(1)));
    Formula residual = circuit.sum().plusTermsOf(1, y).plusTermsOf(-1, p.get(0)).build();
    return new Density(log.build(), Optional.of(new NormalFactor(residual, p.get(1))));
  }

  /** Returns 0 where the parameters are valid, and is undefined elsewhere. */
  public Formula guard(Family family, List<Formula> p) {
    List<Formula> signs =
        switch (family) {
          case NORMAL, LOGNORMAL, CAUCHY, DOUBLE_EXPONENTIAL, LOGISTIC -> p.subList(1, 2);
          case STUDENT_T -> List.of(p.get(0), p.get(2));
          case GAMMA, EXPONENTIAL, WEIBULL, BETA, POISSON -> p;
          case UNIFORM, TRIANGULAR ->
              IntStream.range(1, p.size())
                  .mapToObj(k -> circuit.minus(p.get(k), p.get(k - 1)))
                  .toList();
          case BINOMIAL -> List.of(p.get(0), p.get(1), complement(p.get(1)));
          case BERNOULLI -> List.of(p.get(0), complement(p.get(0)));
          case CATEGORICAL -> {
            Formula miss = circuit.apply(Operator.ABS, complement(total(p)));
            yield ImmutableList.<Formula>builder()
                .addAll(p)
                .add(circuit.sum().plus(ROUNDING).minus(miss).build())
                .build();
          }
          case CATEGORICAL_LOGIT -> List.of();
        };
    Sum guard = circuit.sum();
    for (Formula sign : signs) {
      nonNegative.accept(sign);
      guard.plus(circuit.guard(sign));
    }
    return guard.build();
  }

  private Formula untruncated(Family family, List<Formula> p, Formula y) {
    Formula a = p.get(0);
    Formula b = p.get(p.size() - 1);
    Sum log = circuit.sum();
    return switch (family) {
      case STUDENT_T -> student(a, p.get(1), b, y);
      case CAUCHY -> student(circuit.constant(1), a, b, y);
      case DOUBLE_EXPONENTIAL -> {
        Formula distance = circuit.apply(Operator.ABS, circuit.minus(y, a));
        yield log.plus(-Math.log(2))
            .minus(circuit.log(b))
            .minus(circuit.divide(distance, b))
            .build();
      }
      case LOGISTIC -> {
        Formula z = circuit.divide(circuit.minus(y, a), b);
        yield log.plus(z).plus(-2, circuit.softplus(z)).minus(circuit.log(b)).build();
      }
      case GAMMA ->
          log.plus(a, circuit.log(b))
              .minus(circuit.logGamma(a))
              .plus(shifted(a, -1), circuit.log(y))
              .minus(circuit.times(b, y))
              .build();
      case EXPONENTIAL -> log.plus(circuit.log(a)).minus(circuit.times(a, y)).build();
      case WEIBULL -> {
        Formula ratio = circuit.minus(circuit.log(y), circuit.log(b));
        yield log.plus(circuit.log(a))
            .minus(circuit.log(b))
            .plus(shifted(a, -1), ratio)
            .minus(circuit.exp(circuit.times(a, ratio)))
            .build();
      }
      case UNIFORM -> log.minus(circuit.log(circuit.minus(b, a))).build();
      case BETA ->
          log.plus(circuit.logGamma(circuit.plus(a, b)))
              .minus(circuit.logGamma(a))
              .minus(circuit.logGamma(b))
              .plus(shifted(a, -1), circuit.log(y))
              .plus(shifted(b, -1), circuit.log(complement(y)))
              .build();
      case POISSON -> log.plus(timesLog(y, a)).minus(a).minus(logFactorial(y)).build();
      case BINOMIAL -> binomial(a, b, y);
      case BERNOULLI, CATEGORICAL, CATEGORICAL_LOGIT ->
          circuit.select(y, logProbabilities(family, p));
      case TRIANGULAR ->
          circuit.call(
              new Unread(LawType.of(family)),
              ImmutableList.<Formula>builder().add(y).addAll(p).build());
      case NORMAL, LOGNORMAL -> throw new AssertionError(family);
    };
  }

  private Formula student(Formula nu, Formula mu, Formula sigma, Formula y) {
    Formula half = circuit.times(0.5, shifted(nu, 1));
    Formula square =
        circuit.times(
            circuit.square(circuit.minus(y, mu)),
            circuit.divide(circuit.square(circuit.reciprocal(sigma)), nu));
    return circuit
        .sum()
        .plus(circuit.logGamma(half))
        .minus(circuit.logGamma(circuit.times(0.5, nu)))
        .plus(-0.5, circuit.log(circuit.times(Math.PI, nu)))
        .minus(circuit.log(sigma))
        .minus(circuit.times(half, circuit.log(shifted(square, 1))))
        .build();
  }

  private Formula binomial(Formula n, Formula p, Formula y) {
    Formula failures = circuit.max(circuit.minus(n, y), circuit.constant(0));
    Sum log =
        circuit.sum().plus(logFactorial(n)).minus(logFactorial(y)).minus(logFactorial(failures));
    // With both outcomes, the logit saves one of two logarithms.
    if (p.op() == Op.INV_LOGIT && !y.isConstant(0) && !failures.isConstant(0)) {
      return log.plus(y, p.operand(0)).plus(n, circuit.log(complement(p))).build();
    }
    return log.plus(timesLog(y, p)).plus(timesLog(failures, complement(p))).build();
  }

  /** Returns the log probability of each state of a family that has states. */
  public List<Formula> logProbabilities(Family family, List<Formula> p) {
    if (family == Family.BERNOULLI) {
      return List.of(circuit.log(complement(p.get(0))), circuit.log(p.get(0)));
    }
    boolean isLogit = family == Family.CATEGORICAL_LOGIT;
    Formula total = isLogit ? circuit.logSumExp(p) : circuit.log(total(p));
    return p.stream().map(x -> circuit.minus(isLogit ? x : circuit.log(x), total)).toList();
  }

  /** Returns count * log(x), which is 0 where the count is, even if x is 0 too. */
  private Formula timesLog(Formula count, Formula x) {
    Formula none =
        count.isConstant() || x.op() == Op.EXP || x.op() == Op.INV_LOGIT
            ? circuit.constant(0)
            : circuit.apply(Operator.EQUAL, count, circuit.constant(0));
    return circuit.times(count, circuit.log(circuit.plus(x, none)));
  }

  private Formula logFactorial(Formula count) {
    return circuit.logGamma(shifted(count, 1));
  }

  private Formula shifted(Formula x, double by) {
    return circuit.sum().plus(x).plus(by).build();
  }

  private Formula complement(Formula probability) {
    return circuit.sum().plus(1).minus(probability).build();
  }

  private Formula total(List<Formula> terms) {
    Sum sum = circuit.sum();
    terms.forEach(sum::plus);
    return sum.build();
  }
}
