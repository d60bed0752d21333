package dev.lff.inference.internal.form;

import com.google.common.collect.ImmutableList;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.circuit.Exponentials;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.compile.Latent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One variable that is summed or integrated at some nodes, with all that hangs on it. */
public final class QuadratureForm implements Form {
  /** About how often a continuous variable's density is evaluated; empirical. */
  public static final int EVALUATIONS = 25;

  /** What a node costs beside its density, in multiplications; empirical. */
  private static final int WORK_PER_NODE = 40;

  /** Below this share of a point's weight, a node changes no figure. */
  private static final double NEGLIGIBLE = 1e-200;

  private final Latent latent;
  private final Scope scope;
  private final ModeRule.Setting setting;
  private final List<Integer> copies;

  /**
   * Makes the form of one or more groups that agree in all but their variable.
   *
   * @param latent its guesses depend on outer variables alone
   * @param depth how many shifted rules are around it
   * @param copies the numbers of the groups' own inputs
   */
  public QuadratureForm(Latent latent, Scope scope, int depth, List<Integer> copies) {
    this.latent = latent;
    this.scope = scope;
    this.copies = copies;
    setting = new ModeRule.Setting(depth, scope.isLogConcave());
  }

  @Override
  public List<Formula> imports() {
    return ImmutableList.<Formula>builder()
        .addAll(scope.imports())
        .add(latent.centre(), latent.spread())
        .build();
  }

  @Override
  public List<Formula> readoutImports() {
    return scope.readoutImports();
  }

  private int nodes() {
    return latent.hasStates() ? latent.states() : EVALUATIONS;
  }

  @Override
  public double work() {
    return nodes() * (scope.work() + WORK_PER_NODE);
  }

  @Override
  public double arrays() {
    return scope.arrays() + nodes() + 8;
  }

  @Override
  public int depth() {
    return scope.depth() + (latent.hasStates() ? 0 : 1);
  }

  @Override
  public Worker bind(
      Batch batch,
      Function<Formula, double[]> imports,
      Function<Formula, double[]> readoutImports) {
    return new Integrator(batch, imports, readoutImports);
  }

  private final class Integrator implements Worker {
    private final Batch batch;
    private final double[] input;
    private final Scope.Worker below;
    private final Rule rule;
    private final double[] totals;
    private final double[] scratch;

    /** Each node's weighted value, relative to the largest. */
    private List<double[]> masses = List.of();

    Integrator(
        Batch batch,
        Function<Formula, double[]> imports,
        Function<Formula, double[]> readoutImports) {
      this.batch = batch;
      input = batch.newArray();
      totals = batch.newArray();
      scratch = batch.newArray();
      below =
          scope.bind(
              batch,
              formula -> formula.equals(latent.input()) ? input : imports.apply(formula),
              formula -> formula.equals(latent.input()) ? input : readoutImports.apply(formula));
      rule =
          latent.hasStates()
              ? new StateRule(batch, latent.states(), input, below::logDensity)
              : new ModeRule(
                  batch,
                  setting,
                  input,
                  below::logDensity,
                  imports.apply(latent.centre()),
                  imports.apply(latent.spread()));
    }

    @Override
    public void addLogIntegral(double[] logs) {
      integrate();
      for (int i = 0; i < batch.count(); i++) {
        logs[i] += copies.size() * (scratch[i] + Math.log(totals[i]));
      }
    }

    /** Leaves the largest logarithm at each point in the scratch array. */
    private void integrate() {
      Parallel.checkInterrupt();
      int count = batch.count();
      masses = rule.evaluate();
      Arrays.fill(scratch, -Double.MAX_VALUE);
      Arrays.fill(totals, 0);
      for (double[] logs : masses) {
        for (int i = 0; i < count; i++) {
          scratch[i] = Math.max(scratch[i], logs[i]);
        }
      }
      for (double[] logs : masses) {
        for (int i = 0; i < count; i++) {
          logs[i] -= scratch[i];
        }
        Exponentials.exp(logs, logs, count);
        Vectors.axpy(1, logs, totals);
      }
    }

    @Override
    public void read(double[] weights, Sink sink) {
      for (int node = 0; node < masses.size(); node++) {
        rule.node(node);
        double[] mass = masses.get(node);
        if (!scope.forms().isEmpty()) {
          evaluateBelow(i -> weights[i] != 0 && mass[i] > NEGLIGIBLE);
        }
        for (int i = 0; i < batch.width; i++) {
          scratch[i] =
              weights[i] != 0 && mass[i] > NEGLIGIBLE ? weights[i] * mass[i] / totals[i] : 0;
        }
        below.read(scratch, sink);
      }
    }

    private void evaluateBelow(IntPredicate isNeeded) {
      if (!latent.hasStates()) {
        BitSet needed = batch.needed(setting.depth() + 1);
        IntStream.range(0, batch.width)
            .forEach(i -> needed.set(i, i < batch.count() && isNeeded.test(i)));
      }
      below.logDensity(scratch);
    }

    /** A node of a rule with a fresh shift is a draw from the density itself. */
    @Override
    public void draw(RandomGenerator random, IntFunction<double[]> inputs) {
      int count = batch.count();
      for (int copy : copies) {
        if (!latent.hasStates()) {
          batch.shift(setting.depth(), unused -> random.nextDouble());
        }
        integrate();
        double[] drawn = inputs.apply(copy);
        Arrays.fill(drawn, 0);
        Arrays.setAll(scratch, i -> i < count ? random.nextDouble() * totals[i] : 0);
        for (int node = 0; node < masses.size(); node++) {
          double[] values = rule.node(node);
          for (int i = 0; i < count; i++) {
            drawn[i] = scratch[i] >= 0 && masses.get(node)[i] > 0 ? values[i] : drawn[i];
            scratch[i] -= masses.get(node)[i];
          }
        }
        if (!scope.forms().isEmpty()) {
          System.arraycopy(drawn, 0, input, 0, count);
          evaluateBelow(i -> totals[i] > 0);
          below.draw(random, inputs);
        }
      }
    }
  }
}
