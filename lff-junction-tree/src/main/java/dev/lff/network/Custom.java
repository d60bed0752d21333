package dev.lff.network;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.RealDistribution;

/**
 * A distribution given by Java code. Inference searches for its mass, and refuses it if that does
 * not come to 1, so a second mode that the search misses cannot go unnoticed.
 *
 * @param lower the least possible value, which may be infinite
 * @param upper the greatest
 * @param landmarks rising points that show the search where the mass is; for a count, the first and
 *     last enclose all but a negligible part of it
 * @param isCount whether the values are whole numbers
 */
public record Custom(
    LogDensity logDensity,
    List<Expression> parameters,
    double lower,
    double upper,
    List<Double> landmarks,
    boolean isCount)
    implements Conditional {
  private static final double[] LEVELS = {
    1e-12, 1e-3, 0.1, 0.3, 0.5, 0.7, 0.9, 1 - 1e-3, 1 - 1e-12
  };

  /** Each of a count's likely values is visited. */
  private static final double MOST_COUNTS = 1e6;

  /** Checks the bounds and landmarks. */
  public Custom {
    parameters = List.copyOf(parameters);
    landmarks = landmarks.stream().filter(Double::isFinite).sorted().toList();
    checkArgument(
        lower < upper || (isCount && lower == upper), "no value lies in [%s, %s]", lower, upper);
    checkArgument(
        !isCount
            || (!landmarks.isEmpty()
                && landmarks.get(landmarks.size() - 1) - landmarks.get(0) <= MOST_COUNTS),
        "a count needs landmarks that enclose its mass, at most a million apart");
  }

  /** Returns a density on {@code [lower, upper]} whose parameters may be functions of parents. */
  public static Custom of(
      LogDensity logDensity, double lower, double upper, Expression... parameters) {
    return new Custom(logDensity, List.of(parameters), lower, upper, List.of(), false);
  }

  /**
   * Returns a continuous distribution of Commons Math. Its gamma and exponential take a scale,
   * where those of {@link Conditionals} take a rate.
   */
  @SuppressWarnings("exports") // Only those who call this need to read Commons Math.
  public static Custom of(RealDistribution distribution) {
    LogDensity logDensity =
        distribution instanceof AbstractRealDistribution exact
            ? (x, none) -> exact.logDensity(x)
            : (x, none) -> Math.log(distribution.density(x));
    return new Custom(
        logDensity,
        List.of(),
        distribution.getSupportLowerBound(),
        distribution.getSupportUpperBound(),
        Arrays.stream(LEVELS).mapToObj(distribution::inverseCumulativeProbability).toList(),
        false);
  }

  /** Returns a distribution of Commons Math over whole numbers. */
  @SuppressWarnings("exports") // Only those who call this need to read Commons Math.
  public static Custom of(IntegerDistribution distribution) {
    int lowest = distribution.getSupportLowerBound();
    int highest = distribution.getSupportUpperBound();
    return new Custom(
        (x, none) -> Math.log(distribution.probability((int) x)),
        List.of(),
        lowest == Integer.MIN_VALUE ? NEGATIVE_INFINITY : lowest,
        highest == Integer.MAX_VALUE ? POSITIVE_INFINITY : highest,
        Arrays.stream(LEVELS)
            .mapToObj(p -> (double) distribution.inverseCumulativeProbability(p))
            .toList(),
        true);
  }

  /** Returns this with points near which there is mass, such as the peaks of narrow modes. */
  public Custom near(double... points) {
    return new Custom(logDensity, parameters, lower, upper, Doubles.asList(points), isCount);
  }

  @Override
  public List<Variable> parents() {
    return Expressions.variables(parameters);
  }
}
