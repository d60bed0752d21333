package dev.lff.inference.internal.cubature;

import java.util.List;

/** The logarithm of a density, up to a constant. It is minus infinity where it is undefined. */
public interface LogFunction {
  /** Takes a list of points. */
  double[] at(List<double[]> points);
}
