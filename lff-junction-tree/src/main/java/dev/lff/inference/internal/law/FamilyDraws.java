package dev.lff.inference.internal.law;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * The standard generators of the families, as in Devroye (1986). Gamma variates are kept as
 * logarithms, since with a small shape most of them are below the least double.
 */
final class FamilyDraws {
  /** A count whose mean is below this is drawn one event at a time. */
  private static final int FEW = 16;

  private FamilyDraws() {}

  /** Returns a draw, unless the law is of no family over numbers. */
  static OptionalDouble draw(Law law, RandomGenerator random) {
    if (law instanceof PoissonLaw) {
      return OptionalDouble.of(poisson(law.centre(), random));
    }
    if (law instanceof BinomialLaw binomial) {
      return OptionalDouble.of(binomial(binomial.upper(), binomial.p(), random));
    }
    double value = real(law, random);
    // Rounding must not put a value on a bound, which a child may divide by or take the log of.
    double least = law.lower() == 0 ? Double.MIN_NORMAL : Math.nextUp(law.lower());
    return Double.isNaN(value)
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.max(least, Math.min(Math.nextDown(law.upper()), value)));
  }

  private static double real(Law law, RandomGenerator random) {
    if (law instanceof NormalLaw normal) {
      return normal.centre() + normal.sigma() * random.nextGaussian();
    }
    if (law instanceof LogNormalLaw lognormal) {
      return Math.exp(lognormal.mu() + lognormal.sigma() * random.nextGaussian());
    }
    if (law instanceof StudentLaw student) {
      double half = 0.5 * student.nu();
      double widening = Math.exp(0.5 * (Math.log(half) - logGamma(half, random)));
      return student.centre() + student.sigma() * widening * random.nextGaussian();
    }
    if (law instanceof LaplaceLaw laplace) {
      double side = random.nextBoolean() ? 1 : -1;
      return laplace.centre() + side * laplace.sigma() * random.nextExponential();
    }
    if (law instanceof LogisticLaw logistic) {
      return logistic.centre() + logistic.sigma() * Math.log(Math.expm1(random.nextExponential()));
    }
    if (law instanceof GammaLaw gamma) {
      return Math.exp(logGamma(gamma.shape(), random) - Math.log(gamma.rate()));
    }
    if (law instanceof WeibullLaw weibull) {
      return Math.exp(Math.log(weibull.scale()) + logGamma(1, random) / weibull.shape());
    }
    if (law instanceof BetaLaw beta) {
      return beta(beta.a(), beta.b(), random);
    }
    double width = law.upper() - law.lower();
    if (law instanceof TriangularLaw) {
      double u = random.nextDouble();
      double rise = (law.corner() - law.lower()) / width;
      return u < rise
          ? law.lower() + width * Math.sqrt(u * rise)
          : law.upper() - width * Math.sqrt((1 - u) * (1 - rise));
    }
    return law instanceof UniformLaw ? law.lower() + width * random.nextDouble() : Double.NaN;
  }

  /** The method of Marsaglia and Tsang (2000), for a rate of 1. */
  private static double logGamma(double shape, RandomGenerator random) {
    if (shape < 1) {
      return logGamma(shape + 1, random) - random.nextExponential() / shape;
    }
    double d = shape - 1.0 / 3;
    while (true) {
      double z = random.nextGaussian();
      double t = z / (3 * Math.sqrt(d));
      double logCube = 3 * Math.log1p(t);
      if (t > -1
          && -random.nextExponential() < 0.5 * z * z + d * (logCube - t * (3 + t * (3 + t)))) {
        return Math.log(d) + logCube;
      }
    }
  }

  private static double beta(double a, double b, RandomGenerator random) {
    return 1 / (1 + Math.exp(logGamma(b, random) - logGamma(a, random)));
  }

  /** Jumps to a late event of a Poisson process, whose time is a gamma variate. */
  private static double poisson(double rate, RandomGenerator random) {
    if (rate < FEW) {
      int events = 0;
      for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
        events++;
      }
      return events;
    }
    double events = Math.floor(0.875 * rate);
    double time = Math.exp(logGamma(events, random));
    return time < rate
        ? events + poisson(rate - time, random)
        : binomial(events - 1, rate / time, random);
  }

  /** Halves the trials at the median of their uniform numbers, which is a beta variate. */
  private static double binomial(double trials, double p, RandomGenerator random) {
    if (trials < FEW) {
      int successes = 0;
      for (int trial = 0; trial < trials; trial++) {
        successes += random.nextDouble() < p ? 1 : 0;
      }
      return successes;
    }
    double rank = Math.floor(trials / 2) + 1;
    double median = beta(rank, trials + 1 - rank, random);
    return median >= p
        ? binomial(rank - 1, p / median, random)
        : rank + binomial(trials - rank, (p - median) / (1 - median), random);
  }
}
