package dev.lff.inference.internal.law;

import java.util.Arrays;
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
    if (law instanceof NormalLaw normal) {
      return normal.centre() + normal.sigma() * random.nextGaussian();
    }
    if (law instanceof BernoulliLaw) {
      return random.nextDouble() < 1 - law.centre() ? 0 : 1;
    }
    if (law instanceof BetaLaw beta && Math.min(beta.a(), beta.b()) >= 1) {
      double first = gamma(beta.a(), random);
      return first / (first + gamma(beta.b(), random));
    }
    if (law instanceof TruncatedLaw truncated && truncated.inner() instanceof NormalLaw normal) {
      for (int attempt = 0; attempt < MOST_REJECTIONS; attempt++) {
        double value = draw(normal, random);
        if (value >= law.lower() && value <= law.upper()) {
          return value;
        }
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

  /** The method of Marsaglia and Tsang (2000), for a shape of at least 1 and a rate of 1. */
  private static double gamma(double shape, RandomGenerator random) {
    double d = shape - 1.0 / 3;
    while (true) {
      double z = random.nextGaussian();
      double root = 1 + z / Math.sqrt(9 * d);
      double v = root * root * root;
      if (v > 0 && Math.log(random.nextDouble()) < 0.5 * z * z + d * (1 - v + Math.log(v))) {
        return d * v;
      }
    }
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
      double middle = law.isDiscrete() ? Math.floor(0.5 * (low + high)) : 0.5 * (low + high);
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
