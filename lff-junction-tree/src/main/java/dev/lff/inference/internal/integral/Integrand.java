package dev.lff.inference.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Influence;
import dev.lff.inference.internal.noise.Structure;
import dev.lff.inference.internal.noise.Tape;
import dev.lff.inference.internal.score.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A branch's weight and figures on a tape, with what a {@link Scan} must watch. Immutable. */
final class Integrand {
  /** A larger figure counts as this, and all that it adds as an error. */
  static final double LARGEST = 1e290;

  final Tape tape;
  final int levels;

  /** The weight and the figures. */
  final int length;

  final List<Watch> watches;

  /** Whether a figure may be negligible near the bulk, and yet have most of its mean far out. */
  final boolean mayRiseAgain;

  /** The level that an equation fixes, or -1. That equation is the last of the watches. */
  final int rootLevel;

  /** For each level, the positions of the watches that vary continuously with it. */
  final int[][] watchesAt;

  /** The steps that are summed over, by their levels, with the position of each one's arguments. */
  private final Map<Integer, Summed> steps = new HashMap<>();

  private record Summed(Step step, int position, int arguments) {}

  private Integrand(
      Branch branch, List<Formula> figures, int[] order, int root, boolean sums, boolean scans) {
    Circuit circuit = branch.circuit();
    List<Formula> outputs = new ArrayList<>(List.of(branch.logWeight()));
    outputs.addAll(figures);
    length = outputs.size();
    levels = order.length;
    mayRiseAgain = scans && figures.stream().anyMatch(Structure::mayOutgrowPrior);
    rootLevel = Ints.indexOf(order, root);
    List<Formula> read = ImmutableList.copyOf(Iterables.concat(figures, branch.equations()));
    watches = new ArrayList<>(scans ? Watch.of(circuit, branch.logWeight(), read) : List.of());
    branch.equations().forEach(equation -> watches.add(new Watch(equation, Watch.Kind.JUMP)));
    watches.forEach(watch -> outputs.add(watch.formula()));
    for (Formula step : sums ? Structure.steps(outputs) : List.<Formula>of()) {
      steps.put(
          Ints.indexOf(order, step.operand(0).number()),
          new Summed(
              (Step) requireNonNull(step.function()), outputs.size(), step.operands().size()));
      outputs.addAll(step.operands());
    }
    tape = sums ? Tape.summed(circuit, outputs, order) : Tape.drawn(circuit, outputs, order);
    List<int[]> noises =
        watches.stream().map(watch -> Structure.directNoises(watch.formula())).toList();
    watchesAt = new int[levels][];
    Arrays.setAll(
        watchesAt,
        level ->
            IntStream.range(0, noises.size())
                .filter(w -> Ints.contains(noises.get(w), order[level]))
                .toArray());
  }

  /** For quadrature on every level. Each step comes after the noises of its parameters. */
  static Integrand nested(Branch branch, List<Formula> figures) {
    int root = rootNoise(branch);
    Map<Integer, int[]> before = new HashMap<>();
    for (Formula step :
        Structure.steps(
            ImmutableList.copyOf(
                Iterables.concat(figures, branch.equations(), List.of(branch.logWeight()))))) {
      before.put(step.operand(0).number(), step.inputs());
    }
    branch.equations().forEach(equation -> before.put(root, equation.inputs()));
    Set<Integer> placed = new LinkedHashSet<>();
    Arrays.stream(branch.noises(figures)).forEach(noise -> place(noise, before, placed));
    int[] order = Ints.toArray(placed);
    return new Integrand(branch, figures, order, root, true, true);
  }

  private static void place(int noise, Map<Integer, int[]> before, Set<Integer> placed) {
    if (!placed.contains(noise)) {
      Arrays.stream(before.getOrDefault(noise, new int[0]))
          .filter(other -> other != noise)
          .forEach(other -> place(other, before, placed));
      placed.add(noise);
    }
  }

  /** For points that give some noises, and for a search along any other that an equation fixes. */
  static Integrand atPoints(Branch branch, List<Formula> figures, int[] coordinates) {
    int root = rootNoise(branch);
    return root < 0
        ? new Integrand(branch, figures, coordinates, root, false, false)
        : new Integrand(
            branch, figures, Ints.concat(coordinates, new int[] {root}), root, false, true);
  }

  /** For points that give some noises, and for quadrature along one more. */
  static Integrand alongLines(Branch branch, List<Formula> figures, int[] coordinates, int line) {
    return new Integrand(
        branch, figures, Ints.concat(coordinates, new int[] {line}), -1, false, true);
  }

  /** Returns the noise for which a branch's equation is solved, or -1 if it has none. */
  static int rootNoise(Branch branch) {
    if (branch.equations().isEmpty()) {
      return -1;
    }
    List<Formula> steps = Structure.steps(branch.equations());
    return Arrays.stream(Influence.strongestFirst(branch.circuit(), branch.equations()))
        .filter(noise -> steps.stream().noneMatch(step -> step.dependsOn(noise)))
        .findFirst()
        .orElseThrow(() -> new Unsuitable("an observed formula jumps with each of its variables"));
  }

  /** Returns the axis of a level, once those before it are set. */
  Axis axis(int level, double[] values) {
    Summed summed = steps.isEmpty() ? null : steps.get(level);
    if (summed == null) {
      return Axis.NORMAL;
    }
    double[] arguments = new double[summed.arguments];
    Arrays.setAll(arguments, i -> tape.output(values, summed.position + i));
    return new Axis.Whole(summed.step.law(arguments));
  }

  boolean isStep(int level) {
    return steps.containsKey(level);
  }

  double watched(double[] values, int watch) {
    return tape.output(values, length + watch);
  }

  int levelOf(int watch) {
    return tape.level(length + watch);
  }

  /** Reads a point whose levels are all set. One where anything is undefined has no weight. */
  void read(double[] values, Sums point) {
    double log = tape.output(values, 0);
    point.values[0] = 1;
    point.sizes[0] = 1;
    point.errors[0] = 0;
    boolean counts = Double.isFinite(log);
    for (int j = 1; counts && j < length; j++) {
      double figure = tape.output(values, j);
      counts = !Double.isNaN(figure);
      double size = Math.abs(figure);
      boolean overflows = size > LARGEST;
      point.values[j] = overflows ? Math.copySign(LARGEST, figure) : figure;
      point.sizes[j] = overflows ? LARGEST : size;
      point.errors[j] = overflows ? LARGEST : 0;
    }
    point.scale = counts ? log : NEGATIVE_INFINITY;
  }
}
