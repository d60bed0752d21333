package dev.lff.inference.internal.compile;

import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.network.Family;
import java.util.List;
import java.util.Optional;

/**
 * How a latent variable is integrated over: by its states, or by a coordinate that maps its values
 * onto the whole real line, where no bound is in the way.
 *
 * @param value the variable as a formula of the latent's input
 * @param logJacobian the logarithm of the slope of that formula
 * @param isInside whether every input gives a value within the bounds
 */
record Coordinate(Latent latent, Formula value, Formula logJacobian, boolean isInside) {
  private static final int MOST_STATES = 4096;

  /**
   * About the standard deviations of the logarithm of an exponential, and the logit of a uniform.
   */
  private static final double LOG_SPREAD = 1.3;

  private static final double LOGIT_SPREAD = 1.8;

  /** A location and a scale. */
  private record Guess(Formula centre, Formula spread) {}

  static Coordinate of(Circuit circuit, Variable variable, LawFormula law, Bounds bounds) {
    double first = Math.ceil(bounds.lower().range().lower());
    double last = Math.floor(bounds.upper().range().upper());
    if (bounds.isWhole() && last - first < MOST_STATES) {
      if (last < first) {
        throw new Contradiction(variable);
      }
      Formula input = circuit.newInput(new Range(0, last - first));
      Formula zero = circuit.constant(0);
      return new Coordinate(
          new Latent(variable, input, (int) (last - first) + 1, zero, zero, false),
          circuit.sum().plus(first).plus(input).build(),
          zero,
          false);
    }
    if (bounds.isWhole()) {
      return count(circuit, variable, law, first);
    }
    if (first > last + 1 || bounds.lower().range().lower() >= bounds.upper().range().upper()) {
      throw new Contradiction(variable);
    }
    Formula u = circuit.newInput(Range.ALL);
    if (bounds.hasLower() && bounds.hasUpper()) {
      Formula width = circuit.minus(bounds.upper(), bounds.lower());
      return new Coordinate(
          latent(variable, u, logit(circuit, law), true),
          circuit.sum().plus(bounds.lower()).plus(width, circuit.invLogit(u)).build(),
          circuit.sum().plus(circuit.log(width)).plus(u).plus(-2, circuit.softplus(u)).build(),
          true);
    }
    if (bounds.hasLower() || bounds.hasUpper()) {
      Formula bound = bounds.hasLower() ? bounds.lower() : bounds.upper();
      int side = bounds.hasLower() ? 1 : -1;
      return new Coordinate(
          latent(variable, u, logDistance(circuit, law, bound, side), true),
          circuit.sum().plus(bound).plus(side, circuit.exp(u)).build(),
          u,
          true);
    }
    return new Coordinate(
        latent(variable, u, plain(circuit, law), false), u, circuit.constant(0), true);
  }

  /** A count with too many values to list is the whole part of a positive number. */
  private static Coordinate count(
      Circuit circuit, Variable variable, LawFormula law, double first) {
    if (Double.isInfinite(first)) {
      throw new Unsuitable(variable + " is a count without a least value");
    }
    Formula u = circuit.newInput(Range.ALL);
    Formula whole =
        circuit.max(
            circuit.call(x -> Math.floor(x[0]), List.of(circuit.exp(u))), circuit.constant(0));
    return new Coordinate(
        latent(variable, u, logDistance(circuit, law, circuit.constant(first), 1), true),
        circuit.sum().plus(first).plus(whole).build(),
        u,
        false);
  }

  private static Latent latent(Variable variable, Formula input, Guess guess, boolean isBounded) {
    return new Latent(variable, input, 0, guess.centre, guess.spread, isBounded);
  }

  private static Optional<LawFormula.Member> leading(LawFormula law) {
    return law instanceof LawFormula.Choice choice
        ? leading(choice.options().get(0))
        : law instanceof LawFormula.Member member ? Optional.of(member) : Optional.empty();
  }

  /** Returns roughly where the values themselves lie. */
  private static Guess plain(Circuit circuit, LawFormula law) {
    if (law instanceof LawFormula.Coded coded && coded.custom().landmarks().size() > 1) {
      List<Double> marks = coded.custom().landmarks();
      double quartiles = marks.get(3 * marks.size() / 4) - marks.get(marks.size() / 4);
      return new Guess(circuit.constant(marks.get(marks.size() / 2)), circuit.constant(quartiles));
    }
    if (leading(law).isEmpty()) {
      return new Guess(circuit.constant(0), circuit.constant(1));
    }
    List<Formula> p = leading(law).get().parameters();
    Formula a = p.get(0);
    Formula b = p.get(p.size() - 1);
    return switch (leading(law).get().family()) {
      case STUDENT_T -> new Guess(p.get(1), b);
      case LOGNORMAL -> new Guess(circuit.exp(a), circuit.times(circuit.exp(a), b));
      case GAMMA -> new Guess(circuit.divide(a, b), circuit.divide(circuit.sqrt(a), b));
      case EXPONENTIAL -> new Guess(circuit.reciprocal(a), circuit.reciprocal(a));
      case WEIBULL -> new Guess(b, circuit.divide(b, a));
      case POISSON -> new Guess(a, circuit.sqrt(circuit.sum().plus(a).plus(1).build()));
      case BINOMIAL -> new Guess(circuit.times(a, b), circuit.sqrt(a));
      default -> new Guess(a, b);
    };
  }

  /** Returns roughly where the logarithm of the distance from a bound lies. */
  private static Guess logDistance(Circuit circuit, LawFormula law, Formula bound, int side) {
    if (law instanceof LawFormula.Member member
        && member.family() == Family.LOGNORMAL
        && bound.isConstant(0)) {
      return new Guess(member.parameters().get(0), member.parameters().get(1));
    }
    Guess plain = plain(circuit, law);
    Formula beyond =
        circuit.max(circuit.times(side, circuit.minus(plain.centre, bound)), circuit.constant(0));
    Formula distance = circuit.sum().plus(beyond).plus(1 / LOG_SPREAD, plain.spread).build();
    return new Guess(circuit.log(distance), circuit.divide(plain.spread, distance));
  }

  private static Guess logit(Circuit circuit, LawFormula law) {
    if (law instanceof LawFormula.Member member
        && member.family() == Family.BETA
        && !member.isTruncated()) {
      Formula a = member.parameters().get(0);
      Formula b = member.parameters().get(1);
      return new Guess(
          circuit.minus(circuit.log(a), circuit.log(b)),
          circuit.sqrt(circuit.plus(circuit.reciprocal(a), circuit.reciprocal(b))));
    }
    return new Guess(circuit.constant(0), circuit.constant(LOGIT_SPREAD));
  }
}
