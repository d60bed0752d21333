package dev.lff.inference.internal.summary;

import dev.lff.core.Continuous;
import dev.lff.inference.internal.belief.Marginal;
import dev.lff.inference.internal.integral.Cloud;
import dev.lff.inference.internal.marginal.Mixed;
import dev.lff.inference.internal.marginal.MixedMarginal;
import dev.lff.inference.internal.marginal.Ruler;
import dev.lff.inference.internal.marginal.Tally;
import dev.lff.inference.internal.noise.Structure;
import java.util.List;

/** Smooths weighted points into a distribution, which keeps the point masses among them. */
final class PointShapes {

  private PointShapes() {}

  static Marginal of(Continuous target, Cloud cloud, int column, Routes routes, Summary summary) {
    double mean = summary.figures()[0];
    double sd = summary.figures()[1];
    Ruler ruler =
        new Ruler(
            routes.range(target),
            cloud.quantiles(column, 0.5)[0],
            MomentReading.of(target, 1, cloud, column).unit());
    Tally.Atoms atoms = atoms(target, routes, sd);
    List<Tally> halves = List.of(new Tally(ruler, atoms, 0), new Tally(ruler, atoms, 0));
    boolean hasPoints = false;
    for (int i = 0; i < cloud.size(); i++) {
      if (Double.isFinite(cloud.value(i, column)) && cloud.weight(i) > 0) {
        halves.get(cloud.half(i)).addPoint(cloud.weight(i), cloud.value(i, column));
        hasPoints = true;
      }
    }
    if (!hasPoints) {
      halves.forEach(
          half -> half.addNormal(1, Double.isNaN(mean) ? 0 : mean, Double.isNaN(sd) ? 1 : sd * sd));
    }
    Mixed mixed = new Mixed(List.of(halves));
    return new MixedMarginal(() -> mixed, mean, sd, routes.range(target));
  }

  private static Tally.Atoms atoms(Continuous target, Routes routes, double sd) {
    if (sd == 0 || !routes.anyValue(target, value -> !Structure.isDiscrete(value))) {
      return Tally.Atoms.ALWAYS;
    }
    boolean mayHaveAtoms = routes.anyValue(target, Structure::mayHaveAtoms);
    return mayHaveAtoms
            || routes.branches.stream().anyMatch(branch -> !branch.equations().isEmpty())
        ? Tally.Atoms.IF_REPEATED
        : Tally.Atoms.NEVER;
  }
}
