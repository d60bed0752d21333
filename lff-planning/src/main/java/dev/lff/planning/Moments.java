package dev.lff.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.lff.core.Basis;
import dev.lff.core.Discrete;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.law.LawQuadrature;
import dev.lff.inference.internal.law.MixtureLaw;
import dev.lff.inference.internal.law.PointLaw;
import java.util.Arrays;

/** The expectations of one variable's basis functions under any law of that variable. */
final class Moments {
  private static final LawQuadrature QUADRATURE = new LawQuadrature(10, 4);

  /** A leaf of a mixture with less probability than this is left out. */
  private static final double NEGLIGIBLE = 1e-10;

  /** How far, as a share of the span, rounding may put a point outside it. */
  private static final double ROUNDING = 1e-9;

  private final Span span;
  private final Basis basis;

  /** Cuts the line into panels, on each of which the basis is nearly a polynomial of low degree. */
  private final double[] cuts;

  Moments(Span span, Basis basis) {
    this.span = span;
    this.basis = basis;
    checkArgument(
        basis.contains(span.lower()) && basis.contains(span.upper()),
        "%s ranges over [%s, %s], which %s do not cover",
        span.variable(),
        span.lower(),
        span.upper(),
        basis);
    cuts =
        span.variable() instanceof Discrete
            ? new double[0]
            : SmoothPanels.cuts(basis, span.lower(), span.upper());
  }

  int size() {
    return basis.size();
  }

  Worker worker() {
    return new Worker();
  }

  /** Holds the scratch space of one thread. */
  final class Worker {
    private double[] points = new double[0];
    private double[] masses = new double[0];
    private double[][] values = new double[size()][0];
    private int count;

    double[] under(Law law) {
      if (span.variable() instanceof Discrete) {
        return probabilities(law);
      }
      count = 0;
      collect(law, 1);
      if (values[0].length < count) {
        values = new double[size()][points.length];
      }
      basis.evaluateAll(Arrays.copyOf(points, count), values);
      // Dividing by the mass found makes the expectation of a constant exact.
      double total = Arrays.stream(masses, 0, count).sum();
      checkArgument(total > 0, "it has no probability");
      double[] moments = new double[size()];
      Arrays.setAll(moments, j -> Vectors.dot(values[j], 0, masses, 0, count) / total);
      return moments;
    }

    private double[] probabilities(Law law) {
      double[] probabilities = new double[size()];
      double logNormaliser = law.logNormaliser();
      Arrays.setAll(probabilities, state -> Math.exp(law.logKernel(state) + logNormaliser));
      return probabilities;
    }

    private void collect(Law law, double weight) {
      if (weight < NEGLIGIBLE) {
        return;
      }
      if (law instanceof MixtureLaw mixture) {
        collect(mixture.first(), weight * mixture.share());
        collect(mixture.second(), weight * (1 - mixture.share()));
      } else if (law instanceof PointLaw) {
        checkArgument(
            !span.isFinite() || span.isOnLattice(law.centre()),
            "it is %s, but takes only whole numbers",
            law.centre());
        add(law.centre(), weight);
      } else {
        integrate(law, law.logNormaliser() + Math.log(weight));
      }
    }

    private void integrate(Law law, double logScale) {
      double from = law.coreLower();
      double end = law.coreUpper();
      for (double cut : cuts) {
        if (cut > from && cut < end) {
          QUADRATURE.integrate(law, logScale, from, cut, this::add);
          // A count that lies on a cut belongs to one panel.
          from = Math.nextUp(cut);
        }
      }
      QUADRATURE.integrate(law, logScale, from, end, this::add);
    }

    private void add(double point, double mass) {
      double held = Math.max(span.lower(), Math.min(span.upper(), point));
      if (Math.abs(point - held) > ROUNDING * (span.upper() - span.lower())) {
        throw new IllegalArgumentException(
            "it can leave its domain, [%s, %s]".formatted(span.lower(), span.upper()));
      }
      points = Doubles.ensureCapacity(points, count + 1, count);
      masses = Doubles.ensureCapacity(masses, count + 1, count);
      points[count] = held;
      masses[count++] = mass;
    }
  }
}
