package dev.lff.inference.internal.model;

import dev.lff.core.Discrete;
import dev.lff.core.Interval;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.law.LawType;
import dev.lff.inference.internal.law.MixtureLaw;
import dev.lff.network.Conditional;
import dev.lff.network.Custom;
import dev.lff.network.Factored;
import dev.lff.network.Family;
import dev.lff.network.Mixture;
import dev.lff.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One variable's conditional, exactly as written, at the values of all variables of a network. */
public final class Conditioned {
  private final Variable variable;
  private final int own;
  private final boolean deterministic;
  private final List<Variable> parents;
  private final int[] slots;
  private final Function<double[], Law> laws;

  /** Takes the position of each variable in the arrays of values. */
  public Conditioned(Network network, Variable variable, ToIntFunction<Variable> positions) {
    this(variable, network.conditional(variable), positions);
  }

  /** As the other constructor, for a conditional that is not yet in a network. */
  public Conditioned(
      Variable variable, Conditional conditional, ToIntFunction<Variable> positions) {
    this.variable = variable;
    deterministic = conditional instanceof Conditional.Deterministic;
    own = positions.applyAsInt(variable);
    parents = conditional.parents();
    slots = parents.stream().mapToInt(positions).toArray();

    laws =
        conditional instanceof Factored factored
            ? values -> law(factored, values)
            : laws(conditional);
  }

  private Function<double[], Law> laws(Conditional conditional) {
    if (conditional instanceof Mixture mixture) {
      ToDoubleFunction<double[]> share = Formulas.compile(mixture.share(), parents);
      Function<double[], Law> first = laws(mixture.first());
      Function<double[], Law> second = laws(mixture.second());
      return values ->
          new MixtureLaw(share.applyAsDouble(values), first.apply(values), second.apply(values));
    }
    Cases cases = Cases.of(variable, conditional, Map.of());
    List<CompiledRow> rows = cases.mapRows(row -> new CompiledRow(row, parents));
    return values ->
        rows.get(cases.position(selector -> (int) values[parents.indexOf(selector)])).law(values);
  }

  private Law law(Factored factored, double[] values) {
    Lff density = factored.density();
    for (int k = 0; k < values.length; k++) {
      Interval domain = density.axis(parents.get(k)).basis().domain();
      density =
          density.fix(
              parents.get(k), Math.max(domain.lower(), Math.min(domain.upper(), values[k])));
    }
    Lff line = density.times(1 / density.integral());
    if (variable instanceof Discrete) {
      return LawType.of(Family.CATEGORICAL_LOGIT)
          .of(Arrays.stream(line.table()).map(p -> Math.log(Math.max(0, p))).toArray());
    }
    Interval domain = line.axis(variable).basis().domain();
    return LawType.of(
            Custom.of(
                (y, none) -> Math.log(Math.max(0, line.evaluate(y))),
                domain.lower(),
                domain.upper()))
        .of(new double[0]);
  }

  public Variable variable() {
    return variable;
  }

  public boolean isDeterministic() {
    return deterministic;
  }

  /** Returns the variable's own position among the values. */
  public int position() {
    return own;
  }

  /**
   * Returns the law at the parents' values.
   *
   * @throws IllegalArgumentException if a parameter is invalid there
   */
  public Law law(double[] values) {
    double[] given = new double[slots.length];
    Arrays.setAll(given, k -> values[slots[k]]);
    return laws.apply(given);
  }

  /** Returns a clause that gives the values of some parents, to end a message with. */
  public static String place(List<Variable> parents, double[] values) {
    String place =
        IntStream.range(0, values.length)
            .mapToObj(k -> describe(parents.get(k), values[k]))
            .collect(Collectors.joining(", "));
    return place.isEmpty() ? "" : ", where " + place;
  }

  private static String describe(Variable variable, double value) {
    return variable instanceof Discrete discrete
        ? variable + " = " + discrete.states().get((int) value)
        : String.format(Locale.ROOT, "%s = %.4g", variable, value);
  }
}
