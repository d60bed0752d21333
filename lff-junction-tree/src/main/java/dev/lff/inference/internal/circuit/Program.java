package dev.lff.inference.internal.circuit;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Some formulas as a flat list of steps, each of which is a loop over a batch of points. What does
 * not vary is left to the caller, who computes it once outside its own loop. Immutable.
 */
public final class Program {
  private static final int TERMS_PER_STEP = 4;

  /** The cost of a logarithm or an exponential, in multiplications; empirical. */
  private static final int TRANSCENDENTAL = 20;

  /** One loop. A long sum takes several, so that its terms need not all be alive at once. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Step(
      Formula formula, int first, double[] coefficients, int[] operands, int result) {}

  private final List<Step> steps = new ArrayList<>();

  /** The registers of the formulas that come from outside: constants, imports and inputs. */
  private final Map<Formula, Integer> given = new LinkedHashMap<>();

  private final Map<Formula, Integer> outputs = new HashMap<>();
  private int registers;

  /**
   * Compiles the parts of some formulas that depend on the varying inputs.
   *
   * @param circuit gets the sums of the fixed terms of each sum that varies
   */
  public Program(Circuit circuit, Collection<Formula> wanted, IntPredicate varying) {
    new Allocation(circuit, varying).compile(wanted);
  }

  /** Returns the formulas, inputs among them, whose values the caller must supply. */
  public List<Formula> imports() {
    return given.keySet().stream().filter(formula -> !formula.isConstant()).toList();
  }

  /** Returns roughly the multiplications that a point takes. */
  public double work() {
    double work = 0;
    for (Step step : steps) {
      work +=
          switch (step.formula.op) {
            case SUM, PRODUCT, SQUARE, SELECT, GUARD -> step.operands.length;
            case SOFTPLUS, LOG_SUM_EXP -> TRANSCENDENTAL * Math.max(2, step.operands.length);
            case LOG_GAMMA, CALL -> 3 * TRANSCENDENTAL;
            default -> TRANSCENDENTAL;
          };
    }
    return work;
  }

  /** Returns how many arrays a frame holds. */
  public int registers() {
    return registers;
  }

  /** Returns room for one thread to run this, which reads its imports from the given arrays. */
  public Frame frame(Function<Formula, double[]> imports, int width) {
    return new Frame(imports, width);
  }

  /** The registers of a program, as wide as a batch. */
  public final class Frame {
    private final double[][] arrays = new double[registers][];
    private final double[][][] operands = new double[steps.size()][][];

    private Frame(Function<Formula, double[]> imports, int width) {
      given.forEach(
          (formula, register) -> {
            arrays[register] = formula.isConstant() ? new double[width] : imports.apply(formula);
            if (formula.isConstant()) {
              Arrays.fill(arrays[register], formula.constant);
            }
          });
      Arrays.setAll(arrays, r -> arrays[r] == null ? new double[width] : arrays[r]);
      for (int s = 0; s < operands.length; s++) {
        int[] sources = steps.get(s).operands;
        operands[s] = new double[sources.length][];
        Arrays.setAll(operands[s], k -> arrays[sources[k]]);
      }
    }

    /** Computes the outputs at the first {@code count} points. */
    public void run(int count) {
      for (int s = 0; s < operands.length; s++) {
        Step step = steps.get(s);
        Formula formula = step.formula;
        double[] result = arrays[step.result];
        if (formula.op == Op.SUM) {
          Kernels.sum(
              formula.constant, step.first > 0, step.coefficients, operands[s], result, count);
        } else {
          Kernels.apply(formula.op, formula.function, operands[s], result, count);
        }
      }
    }

    /** Returns the array that holds one of the wanted formulas after each run. Do not alter it. */
    public double[] values(Formula output) {
      return arrays[requireNonNull(outputs.get(output))];
    }
  }

  /** Orders the steps depth first, and hands a register on after its last use. */
  private final class Allocation {
    private final Circuit circuit;
    private final IntPredicate varying;
    private final Map<Formula, Node> nodes = new HashMap<>();
    private final Deque<Integer> free = new ArrayDeque<>();

    /** A formula that is computed here. */
    private static final class Node {
      final Formula formula;
      int uses;
      int register = -1;
      int ready;
      int emitted;

      Node(Formula formula) {
        this.formula = formula;
      }
    }

    Allocation(Circuit circuit, IntPredicate varying) {
      this.circuit = circuit;
      this.varying = varying;
    }

    void compile(Collection<Formula> wanted) {
      for (Formula formula :
          Formula.reachable(wanted, f -> f.op != Op.INPUT && f.dependsOn(varying))) {
        Node node = new Node(withFixedTermsSummed(formula));
        nodes.put(formula, node);
        node.formula.operands().forEach(this::use);
      }
      wanted.forEach(this::use);
      for (Formula formula : wanted) {
        compute(formula);
        outputs.put(formula, register(formula));
      }
    }

    private Formula withFixedTermsSummed(Formula formula) {
      if (formula.op != Op.SUM
          || Arrays.stream(formula.operands).filter(f -> !f.dependsOn(varying)).count() < 2) {
        return formula;
      }
      Sum fixed = circuit.sum();
      List<Formula> operands = new ArrayList<>();
      List<Double> coefficients = new ArrayList<>();
      for (int i = 0; i < formula.operands.length; i++) {
        if (formula.operands[i].dependsOn(varying)) {
          operands.add(formula.operands[i]);
          coefficients.add(formula.coefficients[i]);
        } else {
          fixed.plus(formula.coefficients[i], formula.operands[i]);
        }
      }
      operands.add(fixed.build());
      coefficients.add(1.0);
      return circuit.sum(
          formula.constant, Doubles.toArray(coefficients), operands.toArray(Formula[]::new));
    }

    private void use(Formula formula) {
      Node node = nodes.get(formula);
      if (node != null) {
        node.uses++;
      }
    }

    private void compute(Formula root) {
      Deque<Node> path = new ArrayDeque<>();
      visit(root, path);
      while (!path.isEmpty()) {
        Node node = path.getFirst();
        Formula[] operands = node.formula.operands;
        boolean isFull = node.formula.op == Op.SUM && node.ready - node.emitted == TERMS_PER_STEP;
        if (node.ready == operands.length || isFull) {
          emit(node);
          if (node.ready == operands.length) {
            path.pop();
          }
        } else {
          visit(operands[node.ready++], path);
        }
      }
    }

    private void visit(Formula formula, Deque<Node> path) {
      Node node = nodes.get(formula);
      if (node != null && node.register < 0) {
        path.push(node);
      }
    }

    private void emit(Node node) {
      if (node.register < 0) {
        node.register = free.isEmpty() ? registers++ : free.pop();
      }
      Formula formula = node.formula;
      int[] sources = new int[node.ready - node.emitted];
      for (int k = 0; k < sources.length; k++) {
        Formula operand = formula.operands[node.emitted + k];
        sources[k] = register(operand);
        Node source = nodes.get(operand);
        if (source != null && --source.uses == 0) {
          free.push(source.register);
        }
      }
      double[] coefficients =
          formula.op == Op.SUM
              ? Arrays.copyOfRange(formula.coefficients, node.emitted, node.ready)
              : formula.coefficients;
      steps.add(new Step(formula, node.emitted, coefficients, sources, node.register));
      node.emitted = node.ready;
    }

    private int register(Formula formula) {
      Node node = nodes.get(formula);
      return node != null ? node.register : given.computeIfAbsent(formula, unused -> registers++);
    }
  }
}
