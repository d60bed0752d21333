package dev.lff.inference.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.Latent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds a hub: a few variables which, once fixed, leave only small groups and linear normal parts.
 * It is a cutset in the sense of Pearl (1986), grown greedily from the busiest variables.
 */
final class HubSearch {
  /** No more variables than this can be integrated over together, even roughly. */
  static final int LARGEST_HUB = 64;

  /** How many continuous variables may be integrated one inside the other. */
  private static final int DEEPEST = 2;

  private final JointDensity density;
  private final BitSet linear;
  private final Component whole;
  private Optional<Layout> best = Optional.empty();

  private HubSearch(JointDensity density, List<int[]> joined, List<int[]> nonlinear) {
    this.density = density;
    linear = LinearVariables.of(density, nonlinear);
    whole = new Component(density.latents().keySet(), Factor.of(density, joined));
  }

  /**
   * Returns the cheapest layout found, if any has a hub that is small enough.
   *
   * @param required the inputs that must be in the hub
   * @param joined sets of inputs, each of which must be known together at some node
   * @param nonlinear inputs that must stay out of Gaussian forms
   */
  static Optional<Layout> search(
      JointDensity density, Set<Integer> required, List<int[]> joined, List<int[]> nonlinear) {
    HubSearch search = new HubSearch(density, joined, nonlinear);
    // Scales should go before busier coefficients if that leaves a Gaussian, but not in a
    // hierarchy.
    search.grow(required, input -> !search.linear.get(input));
    if (!search.linear.isEmpty()) {
      search.grow(required, input -> true);
    }
    return search.best;
  }

  private void grow(Set<Integer> required, IntPredicate eligible) {
    List<Integer> hub = new ArrayList<>(required);
    Component.Split first = whole.fixing(required);
    List<Factor> settled = new ArrayList<>(first.settled());
    IdentityHashMap<Component, Optional<Group>> groups = new IdentityHashMap<>();
    List<Component> components = new ArrayList<>(first.components());
    double weight = Group.weight(whole.factors());
    while (true) {
      components.forEach(component -> groups.computeIfAbsent(component, c -> group(c, DEEPEST)));
      List<Optional<Group>> all =
          components.stream().map(c -> requireNonNull(groups.get(c))).toList();
      if (all.stream().allMatch(Optional::isPresent)) {
        offer(hub, settled, all.stream().map(Optional::orElseThrow).toList());
      }
      Optional<Integer> costliest =
          IntStream.range(0, all.size())
              .filter(c -> !(all.get(c).orElse(null) instanceof Group.Gaussian))
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      c -> all.get(c).map(Group::cost).orElse(POSITIVE_INFINITY)));
      Optional<Integer> next =
          costliest.flatMap(
              c ->
                  components
                      .get(c)
                      .busiest(input -> eligible.test(input) && !density.hasStates(input)));
      double leastCost = weight * Math.pow(Layout.GROWTH, hub.size() + 1);
      if (next.isEmpty()
          || hub.size() >= LARGEST_HUB
          || best.filter(layout -> layout.cost() <= leastCost).isPresent()) {
        return;
      }
      hub.add(next.get());
      Component.Split split = components.remove((int) costliest.get()).fixing(Set.of(next.get()));
      settled.addAll(split.settled());
      components.addAll(split.components());
    }
  }

  private void offer(List<Integer> hub, List<Factor> settled, List<Group> groups) {
    // Scales come first, so that coordinates can centre the others anew for each of their values.
    List<Latent> ordered =
        hub.stream()
            .map(density::latent)
            .sorted(Comparator.comparing(l -> !l.isBounded()))
            .toList();
    Layout layout = new Layout(ordered, List.copyOf(settled), groups);
    if (best.filter(known -> known.cost() <= layout.cost()).isEmpty()) {
      best = Optional.of(layout);
    }
  }

  private Optional<Group> group(Component component, int depthLeft) {
    if (component.variables().stream().allMatch(linear::get)) {
      return Optional.of(new Group.Gaussian(component));
    }
    Optional<Integer> root = component.busiest(density::hasStates);
    if (root.isEmpty() && depthLeft > 0) {
      boolean fewNonlinear =
          component.variables().stream().filter(i -> !linear.get(i)).count() == 1;
      root = component.busiest(input -> !fewNonlinear || !linear.get(input));
    }
    if (root.isEmpty()) {
      return Optional.empty();
    }
    Latent latent = density.latent(root.get());
    Component.Split split = component.fixing(Set.of(root.get()));
    List<Group> inner = new ArrayList<>();
    for (Component rest : split.components()) {
      Optional<Group> group = group(rest, latent.hasStates() ? depthLeft : depthLeft - 1);
      if (group.isEmpty()) {
        return Optional.empty();
      }
      inner.add(group.get());
    }
    return Optional.of(new Group.Nested(latent, split.settled(), inner));
  }
}
