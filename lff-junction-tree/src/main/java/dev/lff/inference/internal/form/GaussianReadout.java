package dev.lff.inference.internal.form;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.circuit.Affine;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Program;
import dev.lff.inference.internal.circuit.Range;
import dev.lff.inference.internal.circuit.Substitution;
import dev.lff.inference.internal.compile.Readout;
import dev.lff.inference.internal.law.StandardNormal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * A component of a readout that depends on a Gaussian form through one affine function. If that is
 * its value or its mean, it is normal itself. A comparison takes two nodes. Otherwise a shifted
 * trapezoid rule integrates it.
 */
final class GaussianReadout {
  private final int slot;
  private final Combination combination;
  private final Formula variable;
  private final Readout.Component component;
  private final Program program;
  private final boolean isNormal;

  /** What the function is compared with, if nothing else of it matters. */
  private final Optional<Formula> threshold;

  GaussianReadout(
      Circuit circuit, int slot, Readout.Component whole, Map<Integer, Integer> columns) {
    this.slot = slot;
    Formula function = function(circuit, whole, columns::containsKey).orElseThrow();
    combination = Combination.of(circuit, function, columns);
    variable = circuit.newInput(Range.ALL);
    component =
        function.isConstant()
            ? whole
            : whole.map(new Substitution(circuit, Map.of(function, variable))::apply);
    threshold = threshold(component, variable);
    program =
        new Program(
            circuit,
            Stream.concat(component.formulas().stream(), threshold.stream()).toList(),
            input -> input == variable.number());
    isNormal =
        (component.isPoint() || component.isNormal())
            && component.parameters().get(0).equals(variable)
            && component.formulas().stream().filter(f -> f.dependsOn(variable.number())).count()
                == 1;
  }

  private static Optional<Formula> threshold(Readout.Component component, Formula variable) {
    Set<Formula> others = new HashSet<>();
    for (Formula part :
        Formula.reachable(component.formulas(), f -> f.dependsOn(variable.number()))) {
      if (part.operands().contains(variable)) {
        others.add(
            part.isComparison()
                ? part.operand(part.operand(0).equals(variable) ? 1 : 0)
                : variable);
      }
    }
    return others.size() == 1 && !component.formulas().contains(variable)
        ? others.stream().findFirst().filter(other -> !other.dependsOn(variable.number()))
        : Optional.empty();
  }

  /**
   * Returns the one affine function of the chosen inputs through which they enter, if there is one.
   */
  static Optional<Formula> function(
      Circuit circuit, Readout.Component component, IntPredicate chosen) {
    Set<Formula> parts = Affine.largestParts(component.formulas(), chosen);
    if (parts.size() <= 1) {
      return Optional.of(parts.isEmpty() ? circuit.constant(0) : parts.iterator().next());
    }
    int[] inputs =
        parts.stream()
            .flatMapToInt(part -> Arrays.stream(part.inputs()))
            .filter(chosen)
            .distinct()
            .toArray();
    return inputs.length == 1 ? Optional.of(circuit.input(inputs[0])) : Optional.empty();
  }

  boolean isNormal() {
    return isNormal;
  }

  Stream<Formula> imports() {
    return Stream.concat(
        combination.imports(),
        program.imports().stream().filter(formula -> !formula.equals(variable)));
  }

  double work() {
    return isNormal
        ? 10
        : threshold.isPresent()
            ? 2 * (program.work() + 40)
            : QuadratureForm.EVALUATIONS * (program.work() + 40);
  }

  /** The arrays that the readouts of one form share. */
  static final class Room {
    final double[] ones;
    final double[] means;
    final double[] variances;
    final double[] values;
    final double[] weights;
    final double[] scratch;
    final double[] moreScratch;

    Room(Batch batch) {
      ones = Vectors.ones(batch.width);
      means = batch.newArray();
      variances = batch.newArray();
      values = batch.newArray();
      weights = batch.newArray();
      scratch = batch.newArray();
      moreScratch = batch.newArray();
    }
  }

  /** Reads it out on one thread. */
  final class Reader {
    private final Batch batch;
    private final Room room;
    private final int depth;
    private final Combination.Values values;
    private final Program.Frame frame;
    private final Deposit deposit;

    Reader(Batch batch, Room room, int depth, Function<Formula, double[]> imports) {
      this.batch = batch;
      this.room = room;
      this.depth = depth;
      values = combination.bind(imports);
      frame = program.frame(f -> f.equals(variable) ? room.values : imports.apply(f), batch.width);
      deposit = new Deposit(slot, component, frame::values);
    }

    void read(SquareRootInformation gaussian, double[][] means, double[] weights, Sink sink) {
      int count = batch.count();
      moments(gaussian, means);
      if (isNormal) {
        if (component.isNormal()) {
          double[] sds = frame.values(component.parameters().get(1));
          for (int i = 0; i < count; i++) {
            room.variances[i] += sds[i] * sds[i];
          }
        }
        Deposit.times(weights, frame.values(component.weight()), room.weights);
        sink.normals(slot, room.weights, room.means, room.variances);
        return;
      }
      Arrays.fill(room.weights, 0);
      if (threshold.isPresent()) {
        readSides(frame.values(threshold.get()), weights, sink);
        return;
      }
      double step = 0.5 * batch.resolution().step();
      int reach = (int) Math.ceil((Math.sqrt(2 * batch.resolution().cutoff()) + 1) / step);
      double[] shifts = batch.shifts(depth);
      for (int node = -reach; node < reach; node++) {
        for (int i = 0; i < count; i++) {
          double z = (node + shifts[i]) * step;
          room.values[i] = room.means[i] + Math.sqrt(room.variances[i]) * z;
          room.weights[i] = weights[i] * step * StandardNormal.density(z);
        }
        frame.run(count);
        deposit.into(sink, room.weights, room.scratch, room.moreScratch);
      }
    }

    /** Puts one node on each side of the threshold, with that side's probability. */
    private void readSides(double[] thresholds, double[] weights, Sink sink) {
      for (int side = -1; side <= 1; side += 2) {
        for (int i = 0; i < batch.count(); i++) {
          double sd = Math.sqrt(room.variances[i]);
          double beyond = side < 0 ? Math.nextDown(thresholds[i]) : Math.nextUp(thresholds[i]);
          room.values[i] = sd > 0 ? beyond : room.means[i];
          room.weights[i] =
              sd > 0 ? StandardNormal.cdf(side * (room.means[i] - thresholds[i]) / sd) : 0.5;
        }
        Deposit.times(weights, room.weights, room.weights);
        frame.run(batch.count());
        deposit.into(sink, room.weights, room.scratch, room.moreScratch);
      }
    }

    private void moments(SquareRootInformation gaussian, double[][] means) {
      int count = batch.count();
      int[] columns = combination.columns();
      values.times(columns.length, room.ones, room.means, count);
      for (int k = 0; k < columns.length; k++) {
        values.times(k, means[columns[k]], room.scratch, count);
        Vectors.axpy(1, room.scratch, room.means);
      }
      if (columns.length == 1) {
        values.times(0, gaussian.variance(columns[0]), room.scratch, count);
        values.times(0, room.scratch, room.variances, count);
        return;
      }
      for (int k = 0; k < columns.length; k++) {
        values.times(k, room.ones, gaussian.entry(columns[k]), count);
      }
      gaussian.varianceOfRow(columns, room.variances);
    }
  }
}
