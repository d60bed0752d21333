package dev.lff.inference.internal.form;

import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Curvature;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.circuit.Program;
import dev.lff.inference.internal.compile.Readout;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;

/**
 * What hangs on some variables once they are fixed: the factors and readouts that need nothing
 * more, and the forms that have become independent. Immutable.
 */
public final class Scope {
  private final Formula log;
  private final List<Form> forms;
  private final List<Slot> slots;
  private final IntPredicate own;
  private final Program density;
  private final Program readouts;

  /** Takes the inputs that are fixed here, and the logarithm of those factors. */
  public Scope(Circuit circuit, IntPredicate own, Formula log, List<Form> forms, List<Slot> slots) {
    this.log = log;
    this.forms = forms;
    this.slots = slots;
    this.own = own;
    Set<Formula> forDensity = new LinkedHashSet<>(List.of(log));
    Set<Formula> forReadouts = new LinkedHashSet<>();
    slots.forEach(slot -> forReadouts.addAll(slot.readout().formulas()));
    for (Form form : forms) {
      forDensity.addAll(form.imports());
      forReadouts.addAll(form.readoutImports());
    }
    density = new Program(circuit, forDensity, own);
    readouts = new Program(circuit, forReadouts, own);
  }

  List<Formula> imports() {
    return density.imports().stream().filter(formula -> !formula.dependsOn(own)).toList();
  }

  List<Formula> readoutImports() {
    return readouts.imports().stream().filter(formula -> !formula.dependsOn(own)).toList();
  }

  /** Returns whether the density is sure to be log-concave in the scope's own inputs. */
  public boolean isLogConcave() {
    return forms.isEmpty() && Curvature.isConcave(log, own);
  }

  public List<Form> forms() {
    return forms;
  }

  /** Returns roughly the multiplications that the density takes at one point. */
  public double work() {
    return density.work() + forms.stream().mapToDouble(Form::work).sum();
  }

  /** Returns roughly those that the readouts add. */
  public double readoutWork() {
    return readouts.work();
  }

  /** Returns roughly how many arrays a worker holds. */
  public double arrays() {
    return density.registers()
        + readouts.registers()
        + forms.stream().mapToDouble(Form::arrays).sum();
  }

  /** Returns how many shifted rules are nested below. */
  public int depth() {
    return forms.stream().mapToInt(Form::depth).max().orElse(0);
  }

  /** Returns a worker, which finds the scope's own inputs among its imports. */
  public Worker bind(
      Batch batch,
      Function<Formula, double[]> imports,
      Function<Formula, double[]> readoutImports) {
    return new Worker(batch, imports, readoutImports);
  }

  /** Works on the present points of its batch, on one thread. */
  public final class Worker {
    private final Batch batch;
    private final Program.Frame densityFrame;
    private final Program.Frame readoutFrame;
    private final double[] ownLogs;
    private final List<Form.Worker> workers;
    private final List<Deposit> deposits = new ArrayList<>();
    private final double[] scratch;
    private final double[] moreScratch;

    private Worker(
        Batch batch,
        Function<Formula, double[]> imports,
        Function<Formula, double[]> readoutImports) {
      this.batch = batch;
      densityFrame = density.frame(imports, batch.width);
      readoutFrame = readouts.frame(readoutImports, batch.width);
      ownLogs = densityFrame.values(log);
      workers =
          forms.stream()
              .map(form -> form.bind(batch, densityFrame::values, readoutFrame::values))
              .toList();
      for (Slot slot : slots) {
        for (Readout.Component component : slot.readout().components()) {
          deposits.add(new Deposit(slot.number(), component, readoutFrame::values));
        }
      }
      scratch = batch.newArray();
      moreScratch = batch.newArray();
    }

    /** Writes the log density at each point, with all forms integrated out. */
    public void logDensity(double[] logs) {
      densityFrame.run(batch.count());
      System.arraycopy(ownLogs, 0, logs, 0, batch.count());
      for (Form.Worker worker : workers) {
        worker.addLogIntegral(logs);
      }
    }

    /** Reads out the targets here and below, at the points of the last density. */
    public void read(double[] weights, Sink sink) {
      readoutFrame.run(batch.count());
      for (Deposit deposit : deposits) {
        deposit.into(sink, weights, scratch, moreScratch);
      }
      for (Form.Worker worker : workers) {
        worker.read(weights, sink);
      }
    }

    /** Draws the variables of all forms, at the points of the last density. */
    public void draw(RandomGenerator random, IntFunction<double[]> inputs) {
      for (Form.Worker worker : workers) {
        worker.draw(random, inputs);
      }
    }
  }
}
