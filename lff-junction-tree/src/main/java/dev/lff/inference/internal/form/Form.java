package dev.lff.inference.internal.form;

import dev.lff.inference.internal.circuit.Formula;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** A connected set of latent variables with their factors, and a way to integrate it. Immutable. */
public interface Form {
  /** Returns the formulas of outer variables that the integral needs. */
  List<Formula> imports();

  /** Returns those that the readouts need. */
  List<Formula> readoutImports();

  /** Returns roughly the multiplications that one point takes. */
  double work();

  /** Returns roughly how many arrays a worker holds. */
  double arrays();

  /** Returns how many shifted rules are nested here. */
  int depth();

  /** Returns a worker for one thread, which finds each import in the array that it is given. */
  Worker bind(
      Batch batch, Function<Formula, double[]> imports, Function<Formula, double[]> readoutImports);

  /** Works on the present points of its batch. */
  interface Worker {
    /** Adds the logarithm of the integral at each point. */
    void addLogIntegral(double[] logs);

    /** Reads out the targets, given the last integral and a weight for each point. */
    void read(double[] weights, Sink sink);

    /** Draws the variables given the last integral, each into the array for its input's number. */
    void draw(RandomGenerator random, IntFunction<double[]> inputs);
  }
}
