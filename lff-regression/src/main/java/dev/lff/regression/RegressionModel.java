package dev.lff.regression;

import dev.lff.core.Lff;
import dev.lff.core.Variable;
import java.util.List;

/** An immutable fitted model, made by a {@link Trainer}. */
public interface RegressionModel {
  /**
   * Returns the target's mean as a function of the inputs, all in their own units. Its domain is
   * each input's training range with a small margin.
   */
  Lff function();

  /** Returns the variables that a prediction needs, in the order of the training columns. */
  default List<Variable> inputs() {
    return function().variables();
  }

  /** Returns the name of the column that is predicted. */
  String target();

  /** Returns how this model was made. */
  Provenance provenance();

  /**
   * Predicts each row in O(d m M), for d inputs, m terms and M basis functions. Columns are matched
   * by name, and others are ignored. An input beyond the function's domain is held at its edge, and
   * the prediction is marked as {@linkplain Prediction#extrapolated extrapolated}. A missing input,
   * or a category that training lacked, is integrated out.
   *
   * @throws IllegalArgumentException if an input has no column, or one of the wrong kind
   */
  List<Prediction> predict(Dataset data);

  /** Returns each input's importance and partial dependence, and the strongest interactions. */
  Explanation explain();
}
