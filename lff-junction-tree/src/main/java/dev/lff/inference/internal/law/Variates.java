package dev.lff.inference.internal.law;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** Draws from any law. */
public final class Variates {
  private static final LawQuadrature QUADRATURE = new LawQuadrature(8, 3);

  /** A continuous value is found to this share of its size. */
  private static final double RESOLUTION = 1e-12;

  private static final int MOST_REJECTIONS = 32;

  private Variates() {}

  /** Returns a position with a chance in proportion to its mass, or -1 if none is positive. */
  public static int pick(double[] masses, RandomGenerator random) {
    return pick(masses, random.nextDouble());
  }

  /** As {@link #pick(double[], RandomGenerator)}, by a number from 0 to 1. */
  public static int pick(double[] masses, double uniform) {
    double total = 0;
    for (double mass : masses) {
      total += Math.max(0, mass);
    }
    double rest = total * uniform;
    int chosen = -1;
    for (int i = 0; i < masses.length && rest >= 0; i++) {
      if (masses[i] > 0) {
        chosen = i;
        rest -= masses[i];
      }
    }
    return chosen;
  }

  public static double draw(Law law, RandomGenerator random) {
    if (law instanceof PointLaw) {
      return law.centre();
    }
    if (law instanceof MixtureLaw mixture) {
      return draw(
          random.nextDouble() < mixture.share() ? mixture.first() : mixture.second(), random);
    }
    if (law instanceof BernoulliLaw) {
      return random.nextDouble() < 1 - law.centre() ? 0 : 1;
    }
    Law whole = law instanceof TruncatedLaw truncated ? truncated.inner() : law;
    for (int attempt = 0; attempt < MOST_REJECTIONS; attempt++) {
      OptionalDouble value = FamilyDraws.draw(whole, random);
      if (value.isEmpty()) {
        break;
      }
      if (value.getAsDouble() >= law.lower() && value.getAsDouble() <= law.upper()) {
        return value.getAsDouble();
      }
    }
    double logNormaliser = law.logNormaliser();
    if (law instanceof StatesLaw) {
      double[] masses = new double[(int) law.coreUpper() + 1];
      Arrays.setAll(masses, state -> Math.exp(law.logKernel(state) + logNormaliser));
      return pick(masses, random);
    }
    return quantile(law, logNormaliser, random.nextDouble());
  }

  /**
   * Halves an interval of one sign in decades if it spans many, as one that ends at a pole does.
   */
  private static double middle(double low, double high) {
    double least = Math.max(low, Double.MIN_NORMAL);
    return low >= 0 && high > 16 * least ? Math.sqrt(least) * Math.sqrt(high) : 0.5 * (low + high);
  }

  /** Bisects, integrating only the lower half of what is left each time. */
  private static double quantile(Law law, double logNormaliser, double probability) {
    double low = law.isDiscrete() ? Math.ceil(law.coreLower()) : law.coreLower();
    double high = law.isDiscrete() ? Math.floor(law.coreUpper()) : law.coreUpper();
    double rest = probability;
    double[] mass = {0};
    while (law.isDiscrete()
        ? low < high
        : high - low > RESOLUTION * Math.min(Math.abs(low), Math.abs(high))) {
      double middle = law.isDiscrete() ? Math.floor(0.5 * (low + high)) : middle(low, high);
      if (middle >= high || (middle <= low && !law.isDiscrete())) {
        break;
      }
      mass[0] = 0;
      QUADRATURE.integrate(law, logNormaliser, low, middle, (point, part) -> mass[0] += part);
      if (mass[0] > rest) {
        high = middle;
      } else {
        rest -= mass[0];
        low = law.isDiscrete() ? middle + 1 : middle;
      }
    }
    return 0.5 * (low + high);
  }
}
