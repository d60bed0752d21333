package dev.lff.regression;

import dev.lff.core.Variable;
import java.util.List;

/**
 * What a model's mean depends on, in closed form. Every figure refers to one measure: the inputs
 * vary independently, each as it did in the training rows, summarised by up to 64 values. Where
 * inputs are correlated, that measure includes combinations that the data lack.
 *
 * @param mean the average prediction
 * @param standardDeviation the standard deviation of the predictions, whose square the shares refer
 *     to
 * @param effects one for each input, the most important first
 * @param interactions the ten strongest among the twelve most important inputs
 */
public record Explanation(
    double mean, double standardDeviation, List<Effect> effects, List<Interaction> interactions) {
  /** Copies the lists. */
  public Explanation {
    effects = List.copyOf(effects);
    interactions = List.copyOf(interactions);
  }

  /**
   * One input's part in the predictions.
   *
   * @param importance the share of the variance in which it has any part: its total Sobol index
   * @param alone the share that it explains by itself: its first-order index
   * @param curve its partial dependence, by rising value
   */
  public record Effect(Variable input, double importance, double alone, List<Point> curve) {
    /** Copies the curve. */
    public Effect {
      curve = List.copyOf(curve);
    }
  }

  /**
   * A point of a partial-dependence curve.
   *
   * @param value the input's value, or the position of its state
   * @param share the share of the training rows that this value stands for
   * @param prediction the average prediction when the input is held there
   */
  public record Point(double value, double share, double prediction) {}

  /** The share of the variance that two inputs explain together, beyond what each does alone. */
  public record Interaction(Variable first, Variable second, double share) {}
}
