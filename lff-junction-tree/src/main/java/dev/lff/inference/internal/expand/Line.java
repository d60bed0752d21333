package dev.lff.inference.internal.expand;

import dev.lff.inference.internal.law.Law;
import dev.lff.inference.internal.model.CompiledRow;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A row's law as a function of one parent, the lead, while the others stand still. */
final class Line {
  private final CompiledRow row;
  private final double[] values;
  private final double[] arguments;
  private final int lead;
  private final Effort effort;
  private final Consumer<String> onInvalid;

  /** Shares {@code values} with the caller, who sets the other parents. */
  Line(CompiledRow row, double[] values, int lead, Effort effort, Consumer<String> onInvalid) {
    this.row = row;
    this.values = values;
    arguments = new double[row.row().arguments().size()];
    this.lead = lead;
    this.effort = effort;
    this.onInvalid = onInvalid;
  }

  /** Returns the parents' values, with the lead at t. */
  double[] at(double t) {
    effort.add(Effort.LAW);
    values[lead] = t;
    return values;
  }

  /** Returns the law, or null if its parameters are invalid there. */
  @Nullable Law law(double t) {
    try {
      return row.law(at(t), arguments);
    } catch (IllegalArgumentException invalid) {
      onInvalid.accept(String.valueOf(invalid.getMessage()));
      return null;
    }
  }

  /** Returns the law's log normaliser, or NaN if it has none. */
  double logNormaliser(@Nullable Law law) {
    try {
      return law == null ? Double.NaN : law.logNormaliser();
    } catch (IllegalArgumentException invalid) {
      onInvalid.accept(String.valueOf(invalid.getMessage()));
      return Double.NaN;
    }
  }

  boolean isPoint() {
    return row.row().isPoint();
  }

  /** Writes the law at t as it is. Of a point mass, only the given share is added. */
  void write(
      double t,
      @Nullable Law law,
      Pass pass,
      int cell,
      Column scratch,
      ToDoubleFunction<double[]> share) {
    double logNormaliser = logNormaliser(law);
    if (law == null || Double.isNaN(logNormaliser)) {
      return;
    }
    if (isPoint()) {
      pass.child().project(law, logNormaliser, scratch);
      double part = scratch.isEmpty() ? 0 : share.applyAsDouble(at(t));
      for (int i = scratch.from; i < scratch.to; i++) {
        pass.table().add(cell + i, part * scratch.values[i], scratch.logScale);
      }
      scratch.clear();
    } else {
      pass.child().write(law, logNormaliser, pass.table(), cell);
    }
  }

  DoubleUnaryOperator of(ToDoubleFunction<double[]> formula) {
    return t -> formula.applyAsDouble(at(t));
  }

  DoubleUnaryOperator ofLaw(ToDoubleFunction<Law> property) {
    return t -> {
      Law law = law(t);
      return law == null ? Double.NaN : property.applyAsDouble(law);
    };
  }
}
