package dev.lff.inference.internal.hub;

import com.google.common.math.Quantiles;
import dev.lff.inference.internal.compile.Latent;
import dev.lff.inference.internal.compile.PriorDraws;
import dev.lff.inference.internal.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Where the search for modes begins. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Starts(List<double[]> points, double[] scales) {
  /**
   * A vague prior reaches to where nothing can be computed, so every other pair of starts is drawn
   * in to this many units around its centre.
   */
  private static final double NEAR = 1.5;

  /** A logarithm or a logit starts no further out than this. */
  private static final double FARTHEST_BOUNDED = 6;

  static Starts of(Plan plan) {
    List<Latent> hub = plan.hub();
    List<double[]> draws = PriorDraws.of(plan.prior(), hub.stream().map(Latent::input).toList());
    List<double[]> points =
        Stream.generate(() -> new double[hub.size()]).limit(PriorDraws.COUNT).toList();
    double[] scales = new double[hub.size()];
    for (int k = 0; k < scales.length; k++) {
      double[] values = Arrays.stream(draws.get(k)).map(x -> Double.isFinite(x) ? x : 0).toArray();
      double centre = values[0];
      double spread =
          Quantiles.median()
              .compute(Arrays.stream(values).map(x -> Math.abs(x - centre)).toArray());
      scales[k] = spread > 0 ? Math.min(spread, hub.get(k).isBounded() ? 1 : spread) : 1;
      for (int i = 0; i < values.length; i++) {
        double offset =
            (values[i] - centre) * ((i + 1) / 2 % 2 == 1 && spread > NEAR ? NEAR / spread : 1);
        points.get(i)[k] =
            centre
                + (hub.get(k).isBounded()
                    ? Math.max(-FARTHEST_BOUNDED, Math.min(FARTHEST_BOUNDED, offset))
                    : offset);
      }
    }
    List<double[]> starts =
        new ArrayList<>(
            plan.scope().depth() > 0 && plan.density().isLogConcaveGivenScales()
                ? alongScales(plan, points.get(0))
                : points);
    // The centre of a vague prior, such as a shape of 1000, can be further from the data than 1 is.
    starts.add(1, new double[hub.size()]);
    return new Starts(starts, scales);
  }

  /** Groups make each start costly, and only a scale can lead to another mode here. */
  private static List<double[]> alongScales(Plan plan, double[] centre) {
    List<double[]> points = new ArrayList<>(List.of(centre));
    IntPredicate scales = plan.density().scales();
    for (int k = 0; k < 2 * centre.length; k++) {
      if (scales.test(plan.hub().get(k / 2).number())) {
        double[] point = centre.clone();
        point[k / 2] += k % 2 == 0 ? -NEAR : NEAR;
        points.add(point);
      }
    }
    return points;
  }
}
