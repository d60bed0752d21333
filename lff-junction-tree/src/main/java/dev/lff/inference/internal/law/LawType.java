package dev.lff.inference.internal.law;

import dev.lff.core.Expression;
import dev.lff.network.Custom;
import dev.lff.network.Family;
import dev.lff.network.ProbabilityTable;
import java.util.List;

/** A way to make a {@link Law} from numbers, and what is known of it before they are. */
public interface LawType {

  /**
   * Returns the law with these arguments. It does not keep the array.
   *
   * @throws IllegalArgumentException if they are invalid
   */
  Law of(double[] arguments);

  /** Returns the values that the law can take, given those that its arguments can. */
  Support support(List<Support> arguments);

  /** Returns the points at which the density has a jump or a kink. */
  default List<Expression> corners(List<Expression> arguments) {
    return List.of();
  }

  /** Returns whether the law's centre is linear in each argument. */
  default boolean hasStraightCentre() {
    return false;
  }

  /** Returns the point mass at its one argument. */
  static LawType point() {
    return new PointType();
  }

  static LawType of(Family family) {
    return new FamilyType(family);
  }

  static LawType of(Custom custom) {
    return new CustomType(custom);
  }

  /** Returns the type whose arguments are the states of the table's selectors. */
  static LawType of(ProbabilityTable table) {
    return new TableType(table);
  }

  /** Returns the type whose arguments are a leak, then each cause's state and strength. */
  static LawType noisyOr() {
    return new NoisyOrType();
  }

  /** Returns this type with two more arguments, the bounds of a truncation. */
  default LawType truncated() {
    return new TruncatedType(this);
  }
}
