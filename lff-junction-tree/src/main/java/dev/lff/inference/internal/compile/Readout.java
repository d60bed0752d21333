package dev.lff.inference.internal.compile;

import com.google.common.collect.ImmutableList;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.law.LawType;
import dev.lff.inference.internal.law.Support;
import dev.lff.network.Family;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What is known of a target once all latent variables are fixed: a value, or a mixture of laws.
 * Posterior figures are averages of these.
 */
public record Readout(List<Component> components) {
  /**
   * One term of the mixture.
   *
   * @param family is absent for a point mass at the one parameter
   */
  public record Component(Formula weight, Optional<Family> family, List<Formula> parameters) {
    public static Component point(Formula weight, Formula value) {
      return new Component(weight, Optional.empty(), List.of(value));
    }

    public boolean isPoint() {
      return family.isEmpty();
    }

    public boolean isNormal() {
      return family.equals(Optional.of(Family.NORMAL));
    }

    public List<Formula> formulas() {
      return ImmutableList.<Formula>builder().add(weight).addAll(parameters).build();
    }

    private Range range() {
      if (isPoint()) {
        return parameters.get(0).range();
      }
      Support support =
          LawType.of(family.orElseThrow())
              .support(
                  parameters.stream()
                      .map(p -> Support.reals(p.range().lower(), p.range().upper()))
                      .toList());
      return new Range(support.lower(), support.upper());
    }

    public Component map(UnaryOperator<Formula> change) {
      return new Component(change.apply(weight), family, parameters.stream().map(change).toList());
    }
  }

  public static Readout of(Circuit circuit, Formula value) {
    return new Readout(List.of(Component.point(circuit.constant(1), value)));
  }

  public List<Formula> formulas() {
    return components.stream().flatMap(component -> component.formulas().stream()).toList();
  }

  /** Returns the numbers of the inputs that enter, in rising order. */
  public int[] inputs() {
    return formulas().stream()
        .flatMapToInt(formula -> Arrays.stream(formula.inputs()))
        .distinct()
        .sorted()
        .toArray();
  }

  public Readout map(UnaryOperator<Formula> change) {
    return new Readout(components.stream().map(component -> component.map(change)).toList());
  }

  public boolean isNormalOrPoint() {
    return components.stream().allMatch(component -> component.isPoint() || component.isNormal());
  }

  /** Returns an interval that holds all values. */
  public Range range() {
    return components.stream().map(Component::range).reduce(Range::hull).orElse(Range.ALL);
  }
}
