package dev.lff.inference.internal.noise;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Evaluates formulas at one point at a time. The noises have an order, in which each is a level.
 * When one changes, only what it is the last to enter is worked out again. Immutable; the values
 * are the caller's.
 */
public final class Tape {
  private final double[] constants;
  private final int[] outputs;
  private final int[] outputLevels;
  private final Instruction[] instructions;
  private final int[] results;

  /** Where the instructions of each level begin. Those of no level come first. */
  private final int[] starts;

  private static final class Builder {
    final Map<Formula, Integer> slots = new HashMap<>();
    final List<Double> constants = new ArrayList<>();
    final List<Integer> levels = new ArrayList<>();
    final Map<Integer, Instruction> instructions = new LinkedHashMap<>();
    final Instructions chooser;
    final boolean drawsSteps;

    Builder(Circuit circuit, int[] order, boolean drawsSteps) {
      this.drawsSteps = drawsSteps;
      chooser = new Instructions(circuit, this::slot);
      for (int level = 0; level < order.length; level++) {
        slots.put(circuit.input(order[level]), newSlot(0, level));
      }
    }

    int slot(Formula formula) {
      Integer known = slots.get(formula);
      if (known != null) {
        return known;
      }
      int slot;
      if (formula.isConstant()) {
        slot = newSlot(formula.constant(), -1);
      } else if (!drawsSteps && Structure.isStep(formula)) {
        slot = slot(formula.operand(0));
      } else {
        Instruction instruction = chooser.of(formula);
        slot = newSlot(0, Arrays.stream(instruction.in).map(levels::get).max().orElseThrow());
        instructions.put(slot, instruction);
      }
      slots.put(formula, slot);
      return slot;
    }

    int newSlot(double value, int level) {
      constants.add(value);
      levels.add(level);
      return levels.size() - 1;
    }
  }

  private Tape(Circuit circuit, List<Formula> formulas, int[] order, boolean drawsSteps) {
    Builder built = new Builder(circuit, order, drawsSteps);
    outputs = formulas.stream().mapToInt(built::slot).toArray();
    outputLevels = Arrays.stream(outputs).map(built.levels::get).toArray();
    results =
        Ints.toArray(
            built.instructions.keySet().stream()
                .sorted(Comparator.comparing(built.levels::get))
                .toList());
    instructions =
        Arrays.stream(results).mapToObj(built.instructions::get).toArray(Instruction[]::new);
    starts = new int[order.length + 1];
    Arrays.stream(results).forEach(slot -> starts[built.levels.get(slot) + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    constants = Doubles.toArray(built.constants);
    run(constants, 0, starts[0]);
  }

  /** Returns a tape on which every level is a standard normal noise. */
  public static Tape drawn(Circuit circuit, List<Formula> formulas, int[] order) {
    return new Tape(circuit, formulas, order, true);
  }

  /** Returns a tape on which the level of a step is set to the step's value itself. */
  public static Tape summed(Circuit circuit, List<Formula> formulas, int[] order) {
    return new Tape(circuit, formulas, order, false);
  }

  public double[] newValues() {
    return constants.clone();
  }

  /** Sets one level. Those before it must be set, and those after it must be set again. */
  public void set(double[] values, int level, double x) {
    values[level] = x;
    run(values, starts[level], starts[level + 1]);
  }

  /** Sets as many levels as the point has. */
  public void runAll(double[] values, double[] point) {
    System.arraycopy(point, 0, values, 0, point.length);
    run(values, starts[0], starts[point.length]);
  }

  private void run(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[results[i]] = instructions[i].apply(values);
    }
  }

  public double output(double[] values, int position) {
    return values[outputs[position]];
  }

  /** Returns the last level that an output depends on, or -1. */
  public int level(int position) {
    return outputLevels[position];
  }

  /** Returns about how many nanoseconds the levels from one on take. */
  public double cost(int fromLevel) {
    return Arrays.stream(instructions, starts[fromLevel], instructions.length)
        .mapToDouble(Instruction::cost)
        .sum();
  }
}
