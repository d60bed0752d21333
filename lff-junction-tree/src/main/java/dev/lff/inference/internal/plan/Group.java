package dev.lff.inference.internal.plan;

import dev.lff.inference.internal.compile.Latent;
import dev.lff.inference.internal.form.QuadratureForm;
import java.util.List;

/** How a connected set of variables is integrated out, once those around it are fixed. */
sealed interface Group {
  /** Returns roughly how many factors that evaluates. */
  double cost();

  /** Variables that are jointly linear and normal. */
  record Gaussian(Component component) implements Group {
    @Override
    public double cost() {
      return weight(component.factors());
    }
  }

  /**
   * One variable at some nodes, and the groups that fall apart once it is fixed.
   *
   * @param factors those that need no variable of an inner group
   */
  record Nested(Latent root, List<Factor> factors, List<Group> inner) implements Group {
    @Override
    public double cost() {
      return (root.hasStates() ? root.states() : QuadratureForm.EVALUATIONS)
          * (1 + weight(factors) + inner.stream().mapToDouble(Group::cost).sum());
    }
  }

  static double weight(List<Factor> factors) {
    return factors.stream().mapToDouble(Factor::weight).sum();
  }
}
