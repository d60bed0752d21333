package dev.lff.inference.hostile;

import static dev.lff.core.Expression.constant;
import static dev.lff.network.Conditionals.deterministic;
import static dev.lff.network.Conditionals.normal;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;

import com.google.common.primitives.Doubles;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Family;
import dev.lff.network.Given;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Random conditionals of every family, with parameters that are valid for any parents. */
record Priors(Sketch sketch) {
  /** A count with parents stays below this, but for a share under 1e-25. */
  static final int COUNTS = 64;

  private static final List<Family> REALS =
      Stream.concat(
              Arrays.stream(Family.values()).filter(f -> !f.hasStates() && !f.isCount()),
              Stream.of(
                  Family.NORMAL, Family.NORMAL, Family.NORMAL, Family.EXPONENTIAL, Family.UNIFORM))
          .toList();
  private static final Set<Family> POSITIVE =
      EnumSet.of(Family.LOGNORMAL, Family.GAMMA, Family.EXPONENTIAL, Family.WEIBULL, Family.BETA);

  /** Adds a drawn real: from one family, truncated, or from a row for each state of a parent. */
  void addReal(boolean dependent) {
    Continuous x = sketch.real("X");
    double unit = unit();
    if (!sketch.selectors().isEmpty() && sketch.chance(0.55)) {
      Discrete selector = sketch.pick(sketch.selectors());
      Given given = Conditionals.given(selector);
      int point = sketch.chance(0.5) ? sketch.random.nextInt(selector.size()) : -1;
      for (int k = 0; k < selector.size(); k++) {
        double scale =
            k > 0 && sketch.chance(0.3) ? Sketch.rounded(unit * sketch.size(10, 1e6)) : unit;
        given =
            given.when(
                selector.states().get(k),
                k == point
                    ? deterministic(sketch.oneOf(0, unit))
                    : real(dependent && sketch.chance(0.5), scale));
      }
      sketch.add(x, 0, given);
      if (point < 0) {
        sketch.dense.add(x);
      }
      return;
    }
    Conditional.Parametric law = real(dependent, unit);
    if (POSITIVE.contains(law.family())) {
      sketch.positive.add(x);
    }
    if (sketch.chance(0.15)) {
      sketch.add(x, 0, truncated(law));
    } else {
      sketch.add(x, 0, law);
      sketch.dense.add(x);
    }
  }

  /** Adds a noisy reading of a formula, for evidence to fix. */
  Continuous addReading() {
    Continuous y = sketch.real("Y");
    if (sketch.chance(0.2)) {
      sketch.add(y, COUNTS, count(true));
    } else {
      sketch.add(y, 0, real(true, unit()));
      sketch.dense.add(y);
    }
    return y;
  }

  /** Adds a normal leaf, which costs the oracle no further integral. */
  void addLeaf() {
    Continuous y = sketch.real("Y");
    Expression mean = new Formulas(sketch).any(sketch.random.nextInt(3));
    Expression deviation =
        scale(sketch.chance(0.3), Sketch.rounded(sketch.spread(mean) * sketch.size(1e-3, 3)));
    sketch.model.addLeaf(y, mean, deviation);
    sketch.show(y, normal(mean, deviation));
  }

  void addCount(boolean dependent) {
    Conditional law = count(dependent);
    if (!dependent && sketch.chance(0.25)) {
      law = law.truncated(1, sketch.oneOf(4, 9, POSITIVE_INFINITY));
    } else if (!sketch.selectors().isEmpty() && sketch.chance(0.4)) {
      Discrete selector = sketch.pick(sketch.selectors());
      Given given = Conditionals.given(selector);
      for (String state : selector.states()) {
        given = given.when(state, given.rows().isEmpty() ? deterministic(0) : count(dependent));
      }
      law = given;
    }
    sketch.add(sketch.real("N"), COUNTS, law);
  }

  /** Adds a drawn variable with named states. */
  Discrete addStates() {
    Formulas formulas = new Formulas(sketch);
    boolean root = sketch.known.isEmpty();
    Discrete d = sketch.discrete("D", sketch.chance(0.7) ? 2 : 3);
    double rare = sketch.chance(0.4) ? sketch.size(1e-10, 1e-2) : sketch.size(0.05, 0.5);
    List<Discrete> causes = sketch.selectors().stream().filter(cause -> cause.size() == 2).toList();
    Conditional law;
    if (d.size() == 3) {
      law =
          root
              ? Conditionals.categorical(0.75 - rare, 0.25, rare)
              : Conditionals.categoricalLogit(
                  constant(0),
                  formulas.standard(formulas.any(1)),
                  formulas
                      .standard(formulas.any(0))
                      .times(sketch.size(0.3, 10))
                      .plus(Math.rint(log(rare))));
    } else if (!causes.isEmpty() && sketch.chance(0.4)) {
      Conditional.NoisyOr or = Conditionals.noisyOr(rare);
      for (Discrete cause : causes) {
        or = or.cause(cause, sketch.size(0.1, 0.9));
      }
      law = or;
    } else {
      law = Conditionals.bernoulli(root ? constant(rare) : formulas.probability());
    }
    sketch.add(d, d.size(), law);
    return d;
  }

  double unit() {
    return sketch.chance(0.6) ? sketch.size(0.3, 30) : sketch.size(1e-9, 1e9);
  }

  private Conditional count(boolean dependent) {
    Formulas formulas = new Formulas(sketch);
    if (sketch.chance(0.5)) {
      return Conditionals.binomial(
          sketch.oneOf(4, 12, 50),
          dependent ? formulas.probability() : constant(sketch.size(1e-3, 0.9)));
    }
    return Conditionals.poisson(
        dependent
            ? Expression.min(formulas.positive().times(sketch.size(0.1, 4)), 9)
            : constant(sketch.size(1e-3, 9)));
  }

  private Conditional.Parametric real(boolean dependent, double unit) {
    Formulas formulas = new Formulas(sketch);
    Family family = sketch.pick(REALS);
    Expression centre =
        constant(
            sketch.chance(0.5)
                ? 0
                : Sketch.rounded(
                    unit
                        * sketch.oneOf(-1, 1, 1)
                        * (sketch.chance(0.7) ? sketch.size(1, 20) : sketch.size(20, 1e7))));
    Expression width = constant(unit);
    if (dependent && sketch.chance(0.8)) {
      centre = formulas.any(sketch.random.nextInt(3));
      width =
          scale(
              sketch.chance(0.15),
              Sketch.rounded(
                  sketch.spread(centre)
                      * (sketch.chance(0.6) ? sketch.size(0.1, 2) : sketch.size(1e-4, 0.1))));
    } else if (dependent) {
      width = scale(true, unit);
    }
    boolean byShape = dependent && sketch.chance(0.25);
    Expression shape =
        byShape
            ? Expression.min(formulas.positive(), 20).plus(0.5)
            : constant(sketch.chance(0.25) ? sketch.size(0.08, 1) : sketch.size(1, 40));
    Expression scale = scale(dependent && !byShape, unit);
    List<Expression> parameters =
        switch (family) {
          case STUDENT_T -> List.of(constant(sketch.oneOf(1.5, 2.5, 3, 5, 30)), centre, width);
          case LOGNORMAL ->
              List.of(
                  dependent ? Expression.log(scale) : constant(Math.rint(log(unit))),
                  constant(sketch.size(0.05, 3)));
          case GAMMA -> List.of(shape, scale);
          case EXPONENTIAL -> List.of(scale(dependent, unit));
          case WEIBULL -> List.of(byShape ? shape : constant(sketch.size(0.3, 8)), scale);
          case BETA ->
              List.of(
                  dependent
                      ? Expression.min(formulas.positive(), 20).times(sketch.size(2, 10))
                      : shape,
                  constant(sketch.size(0.5, 40)));
          case UNIFORM -> List.of(centre, sum(centre, width, 2));
          case TRIANGULAR ->
              List.of(sum(centre, width, -1), centre, sum(centre, width, sketch.oneOf(0.25, 1, 4)));
          default -> List.of(centre, width);
        };
    return new Conditional.Parametric(family, parameters);
  }

  private Expression scale(boolean dependent, double unit) {
    if (!dependent) {
      return constant(unit);
    }
    List<Variable> positive =
        sketch.numbers().stream()
            .filter(
                v ->
                    sketch.positive.contains(v)
                        && Doubles.min(sketch.draws(v)) > 1e-9 * sketch.spread(v))
            .toList();
    if (!positive.isEmpty() && sketch.chance(0.4)) {
      Variable parent = sketch.pick(positive);
      return parent.times(Sketch.rounded(unit / sketch.bulk(parent)[Sketch.TYPICAL / 2]));
    }
    return new Formulas(sketch).positive().times(unit);
  }

  /** Cuts at places that keep some mass: in a tail of a fixed law, and around a moving centre. */
  private Conditional truncated(Conditional.Parametric law) {
    if (!law.parents().isEmpty()) {
      return law.family() == Family.NORMAL
              || law.family() == Family.LOGISTIC
              || law.family() == Family.CAUCHY
          ? law.truncated(
              sum(law.parameters().get(0), law.parameters().get(1), sketch.oneOf(-1, 0.5, 3)),
              POSITIVE_INFINITY)
          : law;
    }
    Sketch trial = new Sketch(sketch.random);
    Continuous x = trial.real("X");
    trial.add(x, 0, law);
    double a = trial.threshold(x, sketch.chance(0.4));
    double b = trial.threshold(x, false);
    if (sketch.chance(0.4) && a != b) {
      return law.truncated(min(a, b), max(a, b));
    }
    return sketch.chance(0.5)
        ? law.truncated(a, POSITIVE_INFINITY)
        : law.truncated(NEGATIVE_INFINITY, a);
  }

  private static Expression sum(Expression centre, Expression width, double times) {
    if (width instanceof Expression.Constant w) {
      return centre instanceof Expression.Constant c
          ? constant(Sketch.rounded(c.value() + times * w.value(), w.value() / 1e4))
          : centre.plus(times * w.value());
    }
    return centre.plus(width.times(times));
  }
}
