package dev.lff.core;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.internal.KindredBasis;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Two functions in bases that an operation can combine. Where theirs are not, they are converted to
 * Legendre polynomials, if that changes neither the functions, beyond rounding, nor the measure.
 */
record Operands(Form f, Form g) {
  /** Moves both into the smaller of any two bases that are akin. */
  static Optional<Operands> coarsened(Form f, Form g) {
    Map<Variable, BasisMap> first = new HashMap<>();
    Map<Variable, BasisMap> second = new HashMap<>();
    for (Axis a : f.axes()) {
      int partner = a.basis() instanceof KindredBasis ? Axes.find(g.axes(), a.variable()) : -1;
      Axis b = partner < 0 ? a : g.axes().get(partner);
      if (a.basis() instanceof KindredBasis own
          && b.basis() instanceof KindredBasis other
          && !own.equals(other)
          && own.isAkin(other)) {
        if (a.size() > b.size()) {
          first.put(a.variable(), new BasisMap(b.basis(), own.imagesIn(other)));
        } else {
          second.put(a.variable(), new BasisMap(a.basis(), other.imagesIn(own)));
        }
      }
    }
    return first.isEmpty() && second.isEmpty()
        ? Optional.empty()
        : Optional.of(new Operands(AxisMaps.apply(f, first), AxisMaps.apply(g, second)));
  }

  /** A sum needs the constant along each variable that only one function has. */
  static Operands forSum(Form f, Form g) {
    return of(f, g, variable -> false, basis -> basis.domain().isBounded() && !hasConstant(basis));
  }

  /** A product multiplies point by point along each shared variable that is not summed. */
  static Operands forProduct(Form f, Form g, Set<? extends Variable> summed) {
    return of(f, g, variable -> !summed.contains(variable), basis -> false);
  }

  private static Operands of(
      Form f, Form g, Predicate<Variable> multiplied, Predicate<Basis> unfitAlone) {
    Map<Variable, Axis> unmatched = new LinkedHashMap<>();
    g.axes().forEach(axis -> unmatched.put(axis.variable(), axis));
    Map<Variable, BasisMap> first = new HashMap<>();
    Map<Variable, BasisMap> second = new HashMap<>();
    for (Axis axis : f.axes()) {
      Axis partner = unmatched.remove(axis.variable());
      if (partner == null) {
        if (unfitAlone.test(axis.basis())) {
          convert(axis, first);
        }
      } else if (needConversion(axis, partner, multiplied.test(axis.variable()))) {
        convert(axis, first);
        convert(partner, second);
      }
    }
    for (Axis axis : unmatched.values()) {
      if (unfitAlone.test(axis.basis())) {
        convert(axis, second);
      }
    }
    return new Operands(AxisMaps.apply(f, first), AxisMaps.apply(g, second));
  }

  private static boolean needConversion(Axis a, Axis b, boolean multiplied) {
    if (Alignment.nest(a.basis(), b.basis())) {
      boolean needed = multiplied && !multiplies(a.basis());
      checkArgument(
          !needed || a.basis().domain().isBounded(),
          "cannot multiply along %s: the basis is neither spectral nor nodal, and has no bounded"
              + " domain on which to convert it; use Projection.restrict first",
          a);
      return needed;
    }
    Interval domain = a.basis().domain();
    if (!domain.equals(b.basis().domain())) {
      throw mismatch(a, b, "their domains differ");
    }
    if (!domain.isBounded()) {
      throw mismatch(a, b, "they have no bounded domain on which to convert them");
    }
    if (!Chart.warpOf(a.basis()).equals(Chart.warpOf(b.basis()))) {
      throw mismatch(a, b, "their warps, and so their measures, differ");
    }
    return true;
  }

  private static IllegalArgumentException mismatch(Axis a, Axis b, String reason) {
    return new IllegalArgumentException(
        "%s is expanded in %s in one function and in %s in the other, and %s; move one of them with Projection.onto first"
            .formatted(a.variable(), a.basis(), b.basis(), reason));
  }

  private static void convert(Axis axis, Map<Variable, BasisMap> maps) {
    if (!(axis.basis() instanceof LegendreBasis)) {
      maps.put(axis.variable(), Polynomials.convert(axis.basis()));
    }
  }

  private static boolean multiplies(Basis basis) {
    return basis instanceof SpectralBasis || basis instanceof NodalBasis;
  }

  private static boolean hasConstant(Basis basis) {
    try {
      return basis.one().length > 0;
    } catch (IllegalArgumentException none) {
      return false;
    }
  }
}
