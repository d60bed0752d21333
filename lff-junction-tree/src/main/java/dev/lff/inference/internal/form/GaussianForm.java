package dev.lff.inference.internal.form;

import static java.util.Objects.requireNonNull;

import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.NormalFactor;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.tree.Elimination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Variables that are jointly linear and normal once those around them are fixed. They are
 * eliminated exactly, in the order that a junction tree of their factors would take.
 */
public final class GaussianForm implements Form {
  /** More entries of the triangle than this would not fit beside their covariances. */
  private static final double MOST_ENTRIES = 1e7;

  private record Row(Combination residual, Formula precisionRoot) {}

  private final int depth;

  /** The inputs in the order of elimination. */
  private final List<Integer> inputs = new ArrayList<>();

  private final int[][] pattern;
  private final List<Row> rows;
  private final List<GaussianReadout> readouts = new ArrayList<>();

  /**
   * Makes the form.
   *
   * @param variables the numbers of their inputs, in which each factor's residual is affine
   * @param slots readouts that this {@link #canRead}
   * @param depth how many shifted rules are around it
   */
  public GaussianForm(
      Circuit circuit,
      Set<Integer> variables,
      List<NormalFactor> factors,
      List<Slot> slots,
      int depth) {
    this.depth = depth;
    List<List<Integer>> scopes =
        factors.stream()
            .map(
                f ->
                    Arrays.stream(f.residual().inputs())
                        .boxed()
                        .filter(variables::contains)
                        .toList())
            .distinct()
            .toList();
    List<Elimination.Step<Integer>> steps = new ArrayList<>();
    Map<Integer, Integer> columns = new HashMap<>();
    double entries = 0;
    for (Iterator<Elimination.Step<Integer>> order =
            Elimination.greedy(Elimination.graphOf(scopes), unused -> 2, Elimination.Rule.CELLS, 0);
        order.hasNext(); ) {
      Elimination.Step<Integer> step = order.next();
      Parallel.checkInterrupt();
      entries += step.neighbours().size();
      if (entries > MOST_ENTRIES) {
        throw new Unsuitable("its linear and normal part is too densely connected");
      }
      steps.add(step);
      columns.put(step.vertex(), inputs.size());
      inputs.add(step.vertex());
    }
    pattern =
        steps.stream()
            .map(
                step ->
                    step.neighbours().stream()
                        .mapToInt(v -> requireNonNull(columns.get(v)))
                        .sorted()
                        .toArray())
            .toArray(int[][]::new);
    rows =
        factors.stream()
            .map(
                f ->
                    new Row(
                        Combination.of(circuit, f.residual(), columns), circuit.reciprocal(f.sd())))
            .sorted(Comparator.comparingInt(row -> row.residual.columns()[0]))
            .toList();
    for (Slot slot : slots) {
      for (Readout.Component component : slot.readout().components()) {
        readouts.add(new GaussianReadout(circuit, slot.number(), component, columns));
      }
    }
  }

  /** Returns whether each component depends on the variables through one affine function. */
  public static boolean canRead(Circuit circuit, Readout readout, IntPredicate variables) {
    return readout.components().stream()
        .allMatch(component -> GaussianReadout.function(circuit, component, variables).isPresent());
  }

  @Override
  public List<Formula> imports() {
    return rows.stream()
        .flatMap(row -> Stream.concat(row.residual.imports(), Stream.of(row.precisionRoot)))
        .toList();
  }

  @Override
  public List<Formula> readoutImports() {
    return readouts.stream().flatMap(GaussianReadout::imports).toList();
  }

  @Override
  public double work() {
    double work = 0;
    for (Row row : rows) {
      int length = pattern[row.residual.columns()[0]].length + 2;
      work += length * (20.0 + 2 * length);
    }
    return work + readouts.stream().mapToDouble(GaussianReadout::work).sum();
  }

  @Override
  public double arrays() {
    return Arrays.stream(pattern).mapToDouble(row -> 2.0 * row.length + 7).sum();
  }

  @Override
  public int depth() {
    return readouts.stream().allMatch(GaussianReadout::isNormal) ? 0 : 1;
  }

  @Override
  public Worker bind(
      Batch batch,
      Function<Formula, double[]> imports,
      Function<Formula, double[]> readoutImports) {
    SquareRootInformation gaussian = new SquareRootInformation(batch, pattern);
    List<Combination.Values> residuals =
        rows.stream().map(row -> row.residual.bind(imports)).toList();
    List<double[]> precisionRoots =
        rows.stream().map(row -> imports.apply(row.precisionRoot)).toList();
    GaussianReadout.Room room = new GaussianReadout.Room(batch);
    List<GaussianReadout.Reader> readers =
        readouts.stream()
            .map(readout -> readout.new Reader(batch, room, depth, readoutImports))
            .toList();
    return new Worker() {
      @Override
      public void addLogIntegral(double[] logs) {
        gaussian.clear();
        for (int r = 0; r < rows.size(); r++) {
          int[] columns = rows.get(r).residual.columns();
          for (int k = 0; k <= columns.length; k++) {
            double[] entry = gaussian.entry(k < columns.length ? columns[k] : pattern.length);
            residuals.get(r).times(k, precisionRoots.get(r), entry, batch.count());
          }
          gaussian.absorb(columns[0]);
          Parallel.checkInterrupt();
        }
        gaussian.addLogIntegral(logs);
      }

      @Override
      public void read(double[] weights, Sink sink) {
        if (!readers.isEmpty()) {
          double[][] means = gaussian.solve(() -> 0);
          gaussian.invert();
          readers.forEach(reader -> reader.read(gaussian, means, weights, sink));
        }
      }

      @Override
      public void draw(RandomGenerator random, IntFunction<double[]> values) {
        double[][] drawn = gaussian.solve(random::nextGaussian);
        for (int j = 0; j < drawn.length; j++) {
          System.arraycopy(drawn[j], 0, values.apply(inputs.get(j)), 0, batch.count());
        }
      }
    };
  }
}
