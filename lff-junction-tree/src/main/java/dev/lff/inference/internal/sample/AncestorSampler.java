package dev.lff.inference.internal.sample;

import java.util.Iterator;
import java.util.random.RandomGenerator;

/** Draws the evidence and its ancestors from their posterior. Safe to share between threads. */
public interface AncestorSampler {
  /**
   * Returns so many rows, each with a place for every variable of the network in its declared
   * order.
   */
  Iterator<double[]> draw(int count, RandomGenerator random);
}
