package dev.lff.inference.internal.integral;

import dev.lff.inference.internal.law.StandardNormal;
import dev.lff.inference.internal.score.WholeLaw;

/** The values of one level, and their prior. */
interface Axis {
  /** A standard normal noise. */
  Axis NORMAL =
      new Axis() {
        @Override
        public boolean isWhole() {
          return false;
        }

        @Override
        public double nearScore(double z) {
          return z;
        }

        @Override
        public double logPrior(double x) {
          return StandardNormal.logDensity(x);
        }
      };

  boolean isWhole();

  /** Returns a value at about a normal score. */
  double nearScore(double z);

  double logPrior(double x);

  /** The values of a step. */
  record Whole(WholeLaw law) implements Axis {
    @Override
    public boolean isWhole() {
      return true;
    }

    @Override
    public double nearScore(double z) {
      return law.nearScore(z);
    }

    @Override
    public double logPrior(double x) {
      return law.logProbability(x);
    }
  }
}
