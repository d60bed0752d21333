package dev.lff.core;

import com.google.common.primitives.Doubles;
import dev.lff.core.Alignment.Match;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The sum of two functions: their terms side by side, or their tables added. */
final class Sum {
  private Sum() {}

  static Form of(Form f, Form g) {
    if (f instanceof Table a && g instanceof Table b && a.axes().equals(b.axes())) {
      double[] cells = a.cells.clone();
      Vectors.axpy(1, b.cells, cells);
      return new Table(a.axes(), cells);
    }
    Optional<Operands> coarse = Operands.coarsened(f, g);
    if (coarse.isPresent()) {
      return of(coarse.get().f(), coarse.get().g());
    }
    Operands operands = Operands.forSum(f, g);
    return ofTerms(operands.f(), operands.g());
  }

  private static Terms ofTerms(Form f, Form g) {
    List<Match> matches = Alignment.of(f.axes(), g.axes());
    List<Axis> axes = matches.stream().map(Match::axis).toList();
    double count = (double) f.termCount() + g.termCount();
    Capacity.check(count * Axes.termLength(axes), "the sum", "compress the operands first");
    Terms a = f.toTerms();
    Terms b = g.toTerms();
    List<double[]> factors = new ArrayList<>();
    for (Match match : matches) {
      factors.add(
          Doubles.concat(
              Alignment.factors(a, match.first(), match.axis()),
              Alignment.factors(b, match.second(), match.axis())));
    }
    return new Terms(axes, Doubles.concat(a.weights, b.weights), factors);
  }
}
