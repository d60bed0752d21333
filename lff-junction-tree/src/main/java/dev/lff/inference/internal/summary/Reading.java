package dev.lff.inference.internal.summary;

import dev.lff.core.Variable;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Figure;
import java.util.List;

/** The figures from which a target's summary is read. */
sealed interface Reading permits StateReading, MomentReading {
  Variable target();

  /** Returns the figures, for a request in which they start at some position. */
  List<Figure> figures(int start);

  Summary summary(Estimate estimate, int start);

  /** Returns this, or one that suits an estimate much better. */
  default Reading after(Estimate estimate, int start) {
    return this;
  }
}
