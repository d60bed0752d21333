package dev.lff.inference.internal.marginal;

import static java.lang.Double.NEGATIVE_INFINITY;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Cholesky;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.law.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A distribution as its quantiles against normal scores, which is a nearly straight curve and so
 * can be smoothed with little bias. The smoother is a local cubic (Fan and Gijbels 1996), whose
 * bandwidth is the one with which each half of the points best predicts the other.
 */
final class QuantileCurve implements Density {
  private static final double STEP = 0.05;
  private static final int SIDE = 90;
  private static final double[] SCORES =
      IntStream.rangeClosed(-SIDE, SIDE).mapToDouble(i -> i * STEP).toArray();
  private static final double[] SHARES = Arrays.stream(SCORES).map(StandardNormal::cdf).toArray();

  /** The knots at which bandwidths are compared, and errors measured. */
  private static final int[] CHECKED =
      IntStream.rangeClosed(-12, 12).map(i -> SIDE + 3 * i).toArray();

  /** For each bandwidth, the weights of all knots in each smoothed one. */
  private static final List<double[][]> SMOOTHERS =
      DoubleStream.of(0.8, 0.4, 0.2, 0.1, 0.04).mapToObj(QuantileCurve::smoother).toList();

  static final int SHARPEST = SMOOTHERS.size() - 1;

  /**
   * A wider bandwidth wins unless it misses by this many times more, since a density shows all
   * noise.
   */
  private static final double AS_GOOD = 1.6;

  private static final double LEAST_RISE = 1e-9;

  private final Ruler ruler;
  private final double[] marks;
  private final double[] slopes;
  private final double error;
  private final int smoothing;

  /** Takes the values of two independent halves of the points. */
  QuantileCurve(Ruler ruler, Histogram first, Histogram second) {
    this(ruler, first, second, OptionalInt.empty());
  }

  /** Takes a {@link #smoothing} as well, unless the halves are to choose it. */
  QuantileCurve(Ruler ruler, Histogram first, Histogram second, OptionalInt wanted) {
    this.ruler = ruler;
    double[] a = (first.total() > 0 ? first : second).marks(SHARES);
    double[] b = (second.total() > 0 ? second : first).marks(SHARES);
    smoothing = wanted.orElseGet(() -> choose(a, b));
    double[][] smoother = SMOOTHERS.get(smoothing);
    marks = new double[SCORES.length];
    double[] halfGaps = new double[SCORES.length];
    for (int k = 0; k < marks.length; k++) {
      double fromA = Vectors.dot(smoother[k], a);
      double fromB = Vectors.dot(smoother[k], b);
      marks[k] = 0.5 * (fromA + fromB);
      halfGaps[k] = 0.5 * Math.abs(fromA - fromB);
    }
    for (int k = 1; k <= SIDE; k++) {
      marks[SIDE + k] = Math.max(marks[SIDE + k], marks[SIDE + k - 1] + LEAST_RISE);
      marks[SIDE - k] = Math.min(marks[SIDE - k], marks[SIDE - k + 1] - LEAST_RISE);
    }
    slopes = slopes(marks);
    double spread = 0.5 * (marks[SIDE + (int) (1 / STEP)] - marks[SIDE - (int) (1 / STEP)]);
    error = Arrays.stream(CHECKED).mapToDouble(k -> halfGaps[k]).max().orElseThrow() / spread;
  }

  private static int choose(double[] a, double[] b) {
    double[] misfits =
        SMOOTHERS.stream().mapToDouble(s -> misfit(s, a, b) + misfit(s, b, a)).toArray();
    int chosen = 0;
    while (misfits[chosen] > AS_GOOD * Doubles.min(misfits)) {
      chosen++;
    }
    return chosen;
  }

  /** Returns how often the widest bandwidth has been halved, up to {@link #SHARPEST}. */
  int smoothing() {
    return smoothing;
  }

  /** Harmonic means keep the cubic pieces rising (Fritsch and Butland 1984). */
  private static double[] slopes(double[] marks) {
    int last = marks.length - 1;
    double[] slopes = new double[marks.length];
    for (int k = 0; k <= last; k++) {
      double before = marks[Math.max(1, k)] - marks[Math.max(1, k) - 1];
      double after = marks[Math.min(last, k + 1)] - marks[Math.min(last, k + 1) - 1];
      slopes[k] = 2 * before * after / (before + after);
    }
    return slopes;
  }

  private static double misfit(double[][] smoother, double[] fitted, double[] other) {
    double sum = 0;
    for (int k : CHECKED) {
      sum += Math.pow(Vectors.dot(smoother[k], fitted) - other[k], 2);
    }
    return sum;
  }

  private static double[][] smoother(double bandwidth) {
    double[][] rows = new double[SCORES.length][SCORES.length];
    for (int k = 0; k < rows.length; k++) {
      double[] kernel = new double[SCORES.length];
      double[] gram = new double[16];
      for (int i = 0; i < kernel.length; i++) {
        double t = (SCORES[i] - SCORES[k]) / bandwidth;
        // Far quantiles rest on fewer points.
        kernel[i] = Math.exp(-0.5 * t * t - SCORES[i] * SCORES[i] / 8);
        double[] powers = {1, t, t * t, t * t * t};
        for (int cell = 0; cell < gram.length; cell++) {
          gram[cell] += kernel[i] * powers[cell / 4] * powers[cell % 4];
        }
      }
      double[] c = Cholesky.of(gram, 4).orElseThrow().solve(new double[] {1, 0, 0, 0});
      for (int i = 0; i < kernel.length; i++) {
        double t = (SCORES[i] - SCORES[k]) / bandwidth;
        rows[k][i] = kernel[i] * (c[0] + t * (c[1] + t * (c[2] + t * c[3])));
      }
    }
    return rows;
  }

  /** Returns about how far the central quantiles may be off, in widths of the bulk. */
  double error() {
    return error;
  }

  @Override
  public double atScore(double score) {
    return ruler.value(markAt(score / STEP + SIDE));
  }

  /** Beyond the knots the curve goes straight on, as it did over its last unit. */
  private double markAt(double position) {
    int last = marks.length - 1;
    if (position <= 0 || position >= last) {
      int end = position <= 0 ? 0 : last;
      return marks[end] + (position - end) * outerSlope(end);
    }
    int k = (int) position;
    double t = position - k;
    double rise = marks[k + 1] - marks[k];
    return marks[k]
        + t
            * (slopes[k]
                + t
                    * (3 * rise
                        - 2 * slopes[k]
                        - slopes[k + 1]
                        + t * (slopes[k] + slopes[k + 1] - 2 * rise)));
  }

  private double outerSlope(int end) {
    int inner = end == 0 ? (int) (1 / STEP) : end - (int) (1 / STEP);
    return (marks[end] - marks[inner]) / (end - inner);
  }

  private double score(double x) {
    double mark = ruler.mark(x);
    int last = marks.length - 1;
    if (!(mark > marks[0] && mark < marks[last])) {
      int end = mark <= marks[0] ? 0 : last;
      return STEP * (end + (mark - marks[end]) / outerSlope(end) - SIDE);
    }
    int found = Arrays.binarySearch(marks, mark);
    double position = found >= 0 ? found : -found - 2;
    for (double step = 0.5; step > 1e-12; step /= 2) {
      position += markAt(position + step) <= mark ? step : 0;
    }
    return STEP * (position - SIDE);
  }

  @Override
  public double logDensity(double x) {
    double score = score(x);
    if (Double.isInfinite(score)) {
      return NEGATIVE_INFINITY;
    }
    double position = score / STEP + SIDE;
    double slope = (markAt(position + 0.01) - markAt(position - 0.01)) / (0.02 * STEP);
    return StandardNormal.logDensity(score) + Math.log(ruler.slope(x) / slope);
  }

  @Override
  public double cdf(double x) {
    return StandardNormal.cdf(score(x));
  }

  @Override
  public double survival(double x) {
    return StandardNormal.cdf(-score(x));
  }
}
