package dev.lff.inference;

import dev.lff.core.Variable;
import java.util.List;

/**
 * Some variables that a query integrated out together, and how.
 *
 * @param rank the most terms of a message among them. For a hub it is the rank of its train.
 * @param points the quasi-random points of a hub's last pass, and 0 for any other form
 */
public record Part(Form form, List<Variable> variables, long rank, long points) {
  /** Copies the list. */
  public Part {
    variables = List.copyOf(variables);
  }

  /** A form of message. Later releases may add more. */
  public enum Form {
    /** Sums over states, which are exact. */
    TABLE,
    /** Variables that are linear and normal given the hub, which is exact. */
    GAUSSIAN,
    /** One variable, by a rule around its own mode at each point of the hub. */
    QUADRATURE,
    /** Piecewise polynomials on the variables' own axes. */
    PANELS,
    /**
     * The hub around one mode: a low-rank function in fitted coordinates, and points on what it
     * misses.
     */
    LOW_RANK,
    /** The whole network as a function of independent noises, by quadrature or at Sobol points. */
    NOISES
  }
}
