package dev.lff.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Doubles;
import dev.lff.core.Axis;
import dev.lff.core.Basis;
import dev.lff.core.CosineBasis;
import dev.lff.core.EmpiricalWarp;
import dev.lff.core.GaussianBasis;
import dev.lff.core.HermiteBasis;
import dev.lff.core.KroneckerBasis;
import dev.lff.core.LegendreBasis;
import dev.lff.core.ProbabilityMeasure;
import dev.lff.core.Warp;
import dev.lff.core.WarpedBasis;
import dev.lff.inference.internal.grid.Grid;
import java.util.Arrays;

/** The JSON form of the library's bases, warps and measures. */
final class BasisJson {
  private BasisJson() {}

  static void write(Axis axis, ObjectNode node) {
    Basis basis = axis.basis();
    if (basis instanceof WarpedBasis warped) {
      node.put("type", basis instanceof CosineBasis ? "cosine" : "legendre");
      node.put("lower", warped.lower()).put("upper", warped.upper()).put("size", basis.size());
      write(warped.warp(), node);
    } else if (basis instanceof KroneckerBasis) {
      node.put("type", "kronecker").put("size", basis.size());
    } else if (basis instanceof HermiteBasis hermite) {
      node.put("type", "hermite").put("size", basis.size());
      node.put("mean", hermite.measure().mean()).put("sd", hermite.measure().standardDeviation());
    } else if (basis instanceof GaussianBasis kernels) {
      node.put("type", "gaussian").put("width", kernels.width());
      Arrays.stream(kernels.centers()).forEach(node.putArray("centers")::add);
      write(kernels.measure(), node.putObject("measure"));
    } else if (basis instanceof Grid grid) {
      GridJson.write(axis.variable(), grid, node);
    } else {
      throw new IllegalArgumentException(
          ("cannot save %s: a file can hold only the library's own bases, not %s; convert the"
                  + " function to one of those, or save its weights and coefficients yourself")
              .formatted(axis.variable(), basis.getClass().getName()));
    }
  }

  /** Adds a warp to its basis. The identity is left out. */
  private static void write(Warp warp, ObjectNode basis) {
    if (warp instanceof Warp.Identity) {
      return;
    }
    ObjectNode node = basis.putObject("warp");
    if (warp instanceof Warp.Log log) {
      node.put("type", "log").put("origin", log.origin());
    } else if (warp instanceof Warp.Logit logit) {
      node.put("type", "logit").put("lower", logit.lower()).put("upper", logit.upper());
    } else if (warp instanceof Warp.Asinh asinh) {
      node.put("type", "asinh").put("center", asinh.center()).put("scale", asinh.scale());
    } else {
      ((EmpiricalWarp) warp).knots().forEach(node.put("type", "empirical").putArray("knots")::add);
    }
  }

  private static void write(ProbabilityMeasure measure, ObjectNode node) {
    if (measure instanceof ProbabilityMeasure.Gaussian normal) {
      node.put("type", "gaussian").put("mean", normal.mean()).put("sd", normal.standardDeviation());
    } else {
      ProbabilityMeasure.Uniform uniform = (ProbabilityMeasure.Uniform) measure;
      node.put("type", "uniform").put("lower", uniform.lower()).put("upper", uniform.upper());
    }
  }

  static int size(Field basis) {
    if (type(basis).equals(GridJson.TYPE)) {
      return GridJson.size(basis);
    }
    boolean kernels = type(basis).equals("gaussian");
    Field field = basis.get(kernels ? "centers" : "size");
    int size = kernels ? field.elements().size() : field.asInt();
    field.require(size > 0, kernels ? "at least one number" : "positive");
    return size;
  }

  private static String type(Field basis) {
    return basis
        .get("type")
        .asOneOf("cosine", "legendre", "kronecker", "hermite", "gaussian", GridJson.TYPE);
  }

  static Basis read(Field field) {
    int size = size(field);
    return field.make(
        () ->
            switch (type(field)) {
              case "cosine" ->
                  CosineBasis.of(field.number("lower"), field.number("upper"), size, warp(field));
              case "legendre" ->
                  LegendreBasis.of(field.number("lower"), field.number("upper"), size, warp(field));
              case GridJson.TYPE -> GridJson.read(field);
              case "kronecker" -> KroneckerBasis.of(size);
              case "hermite" -> HermiteBasis.of(field.number("mean"), field.number("sd"), size);
              default ->
                  GaussianBasis.of(
                      field.get("centers").asDoubles(),
                      field.number("width"),
                      measure(field.get("measure")));
            });
  }

  private static Warp warp(Field basis) {
    if (!basis.has("warp")) {
      return Warp.identity();
    }
    Field field = basis.get("warp");
    return switch (field.get("type").asOneOf("log", "logit", "asinh", "empirical")) {
      case "log" -> Warp.log(field.number("origin"));
      case "logit" -> Warp.logit(field.number("lower"), field.number("upper"));
      case "asinh" -> Warp.asinh(field.number("center"), field.number("scale"));
      default -> new EmpiricalWarp(Doubles.asList(field.get("knots").asDoubles()));
    };
  }

  private static ProbabilityMeasure measure(Field field) {
    return field.get("type").asOneOf("uniform", "gaussian").equals("uniform")
        ? ProbabilityMeasure.uniform(field.number("lower"), field.number("upper"))
        : ProbabilityMeasure.gaussian(field.number("mean"), field.number("sd"));
  }
}
