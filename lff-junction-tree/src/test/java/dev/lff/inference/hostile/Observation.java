package dev.lff.inference.hostile;

import java.util.List;

/** What the oracle is told about one variable. */
sealed interface Observation {
  /** A value of a variable that is drawn with a density, or as a state or count. */
  record Drawn(double value) implements Observation {}

  /** A value with a probability of its own. */
  record Atom(double value) implements Observation {}

  /**
   * A value with a density that no formula gives. It is taken as the limit of a window, whose
   * half-width is a small share of {@code scale}, the distance over which that density changes.
   */
  record Window(double value, double scale) implements Observation {}

  /** An open interval. */
  record Interval(double above, double below) implements Observation {}

  /** A weight for each state. */
  record Weights(List<Double> weights) implements Observation {}
}
