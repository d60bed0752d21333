package dev.lff.inference.internal.noise;

/** Java code in a circuit that takes much longer than a special function does. */
interface Costly {
  /** Returns about the nanoseconds of a call. */
  double cost();
}
