package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.Vectors;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** The low-pass filter for any basis: by frequency if it is spectral, otherwise by smoothness. */
final class SmoothPass {
  private SmoothPass() {}

  static boolean applies(Axis axis) {
    return axis.basis() instanceof SpectralBasis || axis.basis() instanceof SmoothBasis;
  }

  /** Keeps the {@code size} smoothest functions along each chosen axis. */
  static Form of(Form form, Predicate<Axis> chosen, int size) {
    Form cut = LowPass.of(form, chosen.and(axis -> axis.basis() instanceof SpectralBasis), size);
    Map<Variable, BasisMap> maps = new HashMap<>();
    for (Axis axis : form.axes()) {
      Basis basis = axis.basis();
      if (chosen.test(axis) && !(basis instanceof SpectralBasis)) {
        checkArgument(
            applies(axis) || basis.domain().isBounded(), "%s has no frequencies to cut", axis);
        if (size < basis.size()) {
          double[] identity = BasisDefaults.diagonalMatrix(Vectors.ones(basis.size()));
          double[] projector = Smoothness.projector(basis, Orthonormal.from(basis, identity), size);
          maps.put(axis.variable(), new BasisMap(basis, projector));
        }
      }
    }
    return AxisMaps.apply(cut, maps);
  }
}
