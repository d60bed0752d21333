package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.network.Conditional.Parametric;
import dev.lff.network.Conditional.Truncated;
import java.util.List;

/**
 * The distribution {@code first} with probability {@code share}, and otherwise {@code second}.
 *
 * <p>Mixtures nest, and so make a soft decision tree that is normalised for any values of the
 * parents. It is a sum with a term for each leaf. If each share names one parent, each term is a
 * product of one-variable functions and its leaf. Inference keeps that form, so such parents are
 * never joined to each other.
 *
 * @param first a mixture or a member of a family, which may be truncated
 * @param second likewise; counts do not mix with continuous distributions
 */
public record Mixture(Expression share, Conditional first, Conditional second)
    implements Conditional {
  /** Checks that the two can be mixed. */
  public Mixture {
    checkArgument(
        leadingFamily(first).isCount() == leadingFamily(second).isCount(),
        "a count cannot be mixed with a continuous distribution");
  }

  private static Family leadingFamily(Conditional part) {
    if (part instanceof Mixture mixture) {
      return leadingFamily(mixture.first());
    }
    if (part instanceof Truncated truncated) {
      return leadingFamily(truncated.inner());
    }
    checkArgument(
        part instanceof Parametric,
        "a mixture takes only mixtures and members of a family, such as normal or categorical");
    return ((Parametric) part).family();
  }

  @Override
  public List<Variable> parents() {
    return Expressions.variables(
        Iterables.concat(List.of(share), first.parents(), second.parents()));
  }
}
