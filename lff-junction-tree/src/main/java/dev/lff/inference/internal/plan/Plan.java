package dev.lff.inference.internal.plan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import dev.lff.core.Discrete;
import dev.lff.core.Operator;
import dev.lff.core.Variable;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Sum;
import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.Latent;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.form.Scope;
import dev.lff.inference.internal.form.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;

/**
 * How one query is computed: its hub, and the forms that integrate all else at each of the hub's
 * points. A numeric target has one slot, and one with states a slot for each probability.
 */
public final class Plan {
  private final JointDensity prior;
  private final JointDensity density;
  private final Summation summation;
  private final Layout layout;
  private final Scope scope;
  private final List<Slot> drawn = new ArrayList<>();
  private final Scope drawnScope;
  private final Scope totalScope;
  private final List<Total> totals;
  private final int addendCount;
  private final List<Readout> readouts;
  private final BitSet probabilities = new BitSet();
  private final Map<Variable, int[]> slots = new LinkedHashMap<>();
  private final List<Block> blocks = new ArrayList<>();

  /**
   * Plans the integral of a joint density.
   *
   * @param required the inputs that must be in the hub
   * @throws Unsuitable if no hub is small enough
   */
  public Plan(JointDensity whole, Set<Integer> required) {
    prior = whole;
    summation = Switches.summation(whole, required);
    density = summation.result();
    Circuit circuit = density.circuit();
    readouts = numberSlots();
    layout =
        Joining.layout(density, Sets.filter(required, input -> !whole.hasStates(input)), readouts);
    Homes homes = new Homes(circuit, layout);
    int next = readouts.size();
    List<Slot> summed = new ArrayList<>();
    List<Total> unmerged = new ArrayList<>();
    for (int number = 0; number < readouts.size(); number++) {
      Slot slot = new Slot(number, readouts.get(number));
      Optional<Homes.Place> home = homes.of(slot.readout());
      if (home.isPresent()) {
        home.get().slots.add(slot);
        continue;
      }
      Optional<List<Readout>> addends = Total.split(circuit, slot.readout(), homes);
      (addends.isPresent() ? summed : drawn).add(slot);
      if (addends.isPresent()) {
        unmerged.add(
            new Total(number, IntStream.range(next, next + addends.get().size()).boxed().toList()));
        for (Readout addend : addends.get()) {
          homes.of(addend).orElseThrow().slots.add(new Slot(next++, addend));
        }
      }
    }
    addendCount = next - readouts.size();
    // Groups are merged by the order of their slots.
    homes.sortSlots();
    Assembly assembly = new Assembly(density, homes, readouts.size());
    scope = assembly.hub(layout);
    drawnScope = new Scope(circuit, input -> true, circuit.constant(0), List.of(), drawn);
    totalScope = new Scope(circuit, input -> true, circuit.constant(0), List.of(), summed);
    totals =
        unmerged.stream()
            .map(
                total ->
                    new Total(
                        total.slot(),
                        total.addends().stream()
                            .map(a -> assembly.aliases.getOrDefault(a, a))
                            .toList()))
            .toList();
    slots
        .values()
        .forEach(own -> Arrays.setAll(own, k -> assembly.aliases.getOrDefault(own[k], own[k])));
    blocks.addAll(assembly.blocks);
    blocks.addAll(summation.blocks());
  }

  private List<Readout> numberSlots() {
    record Kind(Readout readout, boolean isProbability) {}
    Map<Kind, Integer> numbers = new LinkedHashMap<>();
    density
        .readouts()
        .forEach(
            (target, readout) -> {
              boolean hasStates = target instanceof Discrete;
              List<Readout> own =
                  hasStates ? probabilities((Discrete) target, readout) : List.of(readout);
              int[] found =
                  own.stream()
                      .mapToInt(
                          one ->
                              numbers.computeIfAbsent(
                                  new Kind(one, hasStates), unused -> numbers.size()))
                      .toArray();
              Arrays.stream(found).forEach(number -> probabilities.set(number, hasStates));
              slots.put(target, found);
            });
    return numbers.keySet().stream().map(Kind::readout).toList();
  }

  private List<Readout> probabilities(Discrete target, Readout readout) {
    Circuit circuit = density.circuit();
    List<Sum> sums = Stream.generate(circuit::sum).limit(target.size()).toList();
    for (Readout.Component component : readout.components()) {
      Formula state = component.parameters().get(0);
      if (state.isConstant()) {
        sums.get((int) state.constant()).plus(component.weight());
        continue;
      }
      for (int k = 0; k < sums.size(); k++) {
        sums.get(k)
            .plus(component.weight(), circuit.apply(Operator.EQUAL, state, circuit.constant(k)));
      }
    }
    return sums.stream().map(sum -> Readout.of(circuit, sum.build())).toList();
  }

  /** Returns the density after its variables with states have been summed out. */
  public JointDensity density() {
    return density;
  }

  public List<Latent> hub() {
    return layout.hub();
  }

  /** Returns all that hangs on the hub. */
  public Scope scope() {
    return scope;
  }

  /** Returns the readouts that span several groups, and so need a draw of those at each point. */
  public Optional<Scope> drawnReadouts() {
    return drawn.isEmpty() ? Optional.empty() : Optional.of(drawnScope);
  }

  /** Returns the readouts that are sums over groups. Only their shapes need draws. */
  public List<Total> totals() {
    return totals;
  }

  /** Returns what reads the totals from a draw. */
  public Scope drawnTotals() {
    return totalScope;
  }

  /** Returns the number of slots that follow those of the targets. */
  public int addendCount() {
    return addendCount;
  }

  /** Returns the readout of each slot. */
  public List<Readout> readouts() {
    return readouts;
  }

  public boolean isProbability(int slot) {
    return probabilities.get(slot);
  }

  /** Returns the slots of each target. Do not alter them. */
  public Map<Variable, int[]> slots() {
    return Collections.unmodifiableMap(slots);
  }

  /** Returns the variables outside the hub. */
  public List<Block> blocks() {
    return blocks;
  }

  /** Returns whether one evaluation gives the answer, with no error but that of rounding. */
  public boolean isExact() {
    return hub().isEmpty() && scope.depth() == 0 && drawn.isEmpty() && totals.isEmpty();
  }

  /**
   * Returns the value of each of some variables, with uniform inputs that draw the summed ones. It
   * adds to the circuit, so only one thread may call it at a time.
   */
  public List<Formula> values(List<Variable> variables) {
    return variables.stream()
        .map(v -> summation.draws().apply(requireNonNull(density.values().get(v))))
        .toList();
  }

  /** Returns whether that one evaluation also gives the whole distribution of each target. */
  public boolean hasExactShapes() {
    return isExact() && readouts.stream().allMatch(Readout::isNormalOrPoint);
  }

  /** Returns the density as it was compiled, with its variables with states. */
  public JointDensity prior() {
    return prior;
  }

  /**
   * Returns, for each of some targets, a number for each connected set outside the hub that it
   * depends on. Targets that share none are independent once the hub is fixed.
   */
  public List<Set<Integer>> groupsOf(List<? extends Variable> targets) {
    Set<Integer> free = new HashSet<>(prior.latents().keySet());
    hub().forEach(latent -> free.remove(latent.number()));
    UnionFind<Integer> sets = new UnionFind<>(free);
    for (int[] scope : Factor.scopes(prior)) {
      int[] own = Arrays.stream(scope).filter(free::contains).toArray();
      Arrays.stream(own).forEach(input -> sets.union(own[0], input));
    }
    return targets.stream()
        .map(target -> Ints.asList(requireNonNull(prior.readouts().get(target)).inputs()))
        .map(
            inputs ->
                inputs.stream().filter(free::contains).map(sets::find).collect(Collectors.toSet()))
        .toList();
  }
}
