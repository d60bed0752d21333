package dev.lff.inference.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Evaluates an integrand at points that give all of its levels, or all but the last. */
final class Evaluator {
  private final Integrand integrand;
  private final double[] values;
  private final Sums point;
  private final Work work = new Work(POSITIVE_INFINITY);
  private final @Nullable Line line;

  /** Takes the relative error of a line. It serves one thread. */
  Evaluator(Integrand integrand, int coordinates, double error) {
    this.integrand = integrand;
    values = integrand.tape.newValues();
    point = new Sums(integrand.length);
    Precision precision = Precision.relative(integrand.length, error, Precision.USUAL_REACH, 30);
    line =
        coordinates < integrand.levels
            ? new Line(integrand, coordinates, values, precision, work)
            : null;
  }

  /** Returns about how many nanoseconds a point takes. */
  static double cost(Integrand integrand, int coordinates) {
    double last = 0;
    if (coordinates < integrand.levels) {
      double points =
          (integrand.rootLevel < 0 ? 70 : 20) + 25 * integrand.watchesAt[coordinates].length;
      last =
          points
              * (integrand.tape.cost(coordinates)
                  + 30
                  + 8 * integrand.length
                  + 4 * integrand.watches.size());
    }
    return 60 + 12 * coordinates + integrand.tape.cost(0) + 4 * integrand.length + last;
  }

  double cost() {
    return cost(integrand, line == null ? integrand.levels : integrand.levels - 1);
  }

  /** Tells a visitor each part of the integrand that has any weight. It must not keep the sums. */
  void at(double[] z, Consumer<Sums> visitor) {
    work.count();
    integrand.tape.runAll(values, z);
    if (line == null) {
      integrand.read(values, point);
    } else if (integrand.rootLevel < 0) {
      line.integrate(0, point);
    } else {
      line.forEachRoot(0, visitor);
      return;
    }
    if (!point.isEmpty()) {
      visitor.accept(point);
    }
  }
}
