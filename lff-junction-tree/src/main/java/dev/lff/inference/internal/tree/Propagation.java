package dev.lff.inference.internal.tree;

import com.google.common.collect.Maps;
import dev.lff.core.Axis;
import dev.lff.core.Discrete;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@link Sweeps} whose messages are LFFs, each with a logarithmic scale. */
public final class Propagation {
  /** A message that comes out this much smaller than its operands may have lost what matters. */
  private static final double NEAR_UNDERFLOW = 1e-120;

  private static final class Form implements MessageForm<Scaled> {
    boolean nearUnderflow;

    @Override
    public Scaled one() {
      return Scaled.ONE;
    }

    @Override
    public Scaled combine(Scaled a, Scaled b, Set<Variable> keep) {
      Scaled message = a.combine(b, keep);
      double size = message.function().magnitude();
      nearUnderflow |= size < NEAR_UNDERFLOW || mayLoseAState(message.function(), size);
      return message.rescaled(size);
    }

    @Override
    public double size(Scaled message) {
      return message.function().axes().stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
    }
  }

  private final Form form = new Form();
  private final List<Scaled> factors;
  private final Sweeps<Scaled> sweeps;

  /** Sends all messages towards the root. */
  public Propagation(JoinTree tree, List<Scaled> factors) {
    this.factors = factors;
    sweeps = Sweeps.collect(tree, factors, form);
  }

  /** Evidence can sink a state by small steps until it is 0, and other evidence then favour it. */
  private static boolean mayLoseAState(Lff message, double size) {
    return message.axes().size() == 1
        && message.axes().get(0).variable() instanceof Discrete
        && Arrays.stream(message.table())
            .anyMatch(cell -> cell > 0 && cell < NEAR_UNDERFLOW * size);
  }

  /** Returns whether the factors conflict so much that they should be balanced first. */
  public boolean isNearUnderflow() {
    return form.nearUnderflow;
  }

  /** Returns the logarithm of the size of the whole integral. */
  public double logIntegral() {
    return Math.log(Math.abs(sweeps.root().function().table()[0])) + sweeps.root().logScale();
  }

  /** Returns whether the whole integral is positive. On coarse grids it need not be. */
  public boolean isPositive() {
    return sweeps.root().function().table()[0] > 0;
  }

  /** Returns one of the factors, up to a scale. */
  public Lff factor(int position) {
    return factors.get(position).function();
  }

  /** Returns the logarithm of what the integral would be if no terms cancelled. */
  public double logAbsoluteIntegral(JoinTree tree) {
    return new Propagation(tree, factors.stream().map(Scaled::absolute).toList()).logIntegral();
  }

  /** Sends the messages away from the root that the requests need. Answers are up to a scale. */
  public Map<Request, Lff> answer(Collection<? extends Request> requests) {
    return new HashMap<>(Maps.transformValues(sweeps.distribute(requests), Scaled::function));
  }

  List<Sweeps.Join<Scaled>> joinsFromRoot() {
    return sweeps.joinsFromRoot();
  }
}
