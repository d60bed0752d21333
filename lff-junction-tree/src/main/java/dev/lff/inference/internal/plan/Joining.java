package dev.lff.inference.internal.plan;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.compile.Unsuitable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds a layout in which the targets can be read too. One that depends on several groups needs
 * them joined, which is free for Gaussian ones and otherwise may cost more than drawing them does.
 */
final class Joining {
  /** A readout of up to this many variables outside the hub is worth integrating them together. */
  private static final int MOST_JOINED = 3;

  /** That may make a query this many times as costly. */
  private static final double DEAREST = 300;

  private Joining() {}

  /**
   * Returns the layout.
   *
   * @param required the inputs that must be in the hub
   * @throws Unsuitable if no hub is small enough
   */
  static Layout layout(JointDensity density, Set<Integer> required, List<Readout> readouts) {
    Layout plain =
        HubSearch.search(density, required, List.of(), List.of())
            .orElseThrow(
                () ->
                    new Unsuitable(
                        "more than "
                            + HubSearch.LARGEST_HUB
                            + " of its variables must be integrated together"));
    Homes homes = new Homes(density.circuit(), plain);
    List<int[]> linear = new ArrayList<>();
    List<int[]> nonlinear = new ArrayList<>();
    for (Readout readout : readouts) {
      int[] inputs = readout.inputs();
      if (homes.of(readout).isPresent()
          || !density.latents().keySet().containsAll(Ints.asList(inputs))) {
        continue;
      }
      if (homes.isLinear(readout)) {
        linear.add(inputs);
      } else if (Total.split(density.circuit(), readout, homes).isEmpty()
          && Arrays.stream(inputs).filter(i -> !homes.of(i).equals(homes.hub)).count()
              <= MOST_JOINED) {
        nonlinear.add(inputs);
      }
    }
    Predicate<Layout> isAffordable = layout -> layout.cost() <= DEAREST * plain.cost();
    List<int[]> all = ImmutableList.copyOf(Iterables.concat(linear, nonlinear));
    return Optional.of(nonlinear)
        .filter(some -> !some.isEmpty())
        .flatMap(some -> HubSearch.search(density, required, all, some))
        .filter(isAffordable)
        .or(
            () ->
                linear.isEmpty()
                    ? Optional.empty()
                    : HubSearch.search(density, required, linear, List.of()))
        .filter(isAffordable)
        .orElse(plain);
  }
}
