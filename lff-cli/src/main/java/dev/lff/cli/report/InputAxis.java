package dev.lff.cli.report;

import dev.lff.cli.display.Digits;
import dev.lff.core.Discrete;
import dev.lff.regression.Explanation.Effect;
import dev.lff.regression.Explanation.Point;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The points of one input that a picture has room for, each with a cell along an axis. */
record InputAxis(Effect effect, List<Point> points) {
  private static final int MOST_CATEGORIES = 16;
  private static final int MOST_NUMBERS = 32;

  /** Keeps the commonest categories, or numbers of evenly spaced rank. */
  static InputAxis of(Effect effect) {
    List<Point> curve = effect.curve();
    if (effect.input() instanceof Discrete) {
      return new InputAxis(
          effect,
          curve.stream()
              .sorted(Comparator.comparingDouble(Point::share).reversed())
              .limit(MOST_CATEGORIES)
              .sorted(Comparator.comparingDouble(Point::prediction))
              .toList());
    }
    return new InputAxis(
        effect,
        curve.size() <= MOST_NUMBERS
            ? curve
            : IntStream.range(0, MOST_NUMBERS)
                .mapToObj(i -> curve.get(i * (curve.size() - 1) / (MOST_NUMBERS - 1)))
                .toList());
  }

  int size() {
    return points.size();
  }

  boolean isCategorical() {
    return effect.input() instanceof Discrete;
  }

  String label(int point) {
    double value = points.get(point).value();
    return effect.input() instanceof Discrete discrete
        ? discrete.states().get((int) value)
        : Digits.exact(value);
  }

  /** Returns where a cell starts: halfway from the point before. It takes two points or more. */
  double edge(int cell) {
    if (isCategorical()) {
      return cell - 0.5;
    }
    int next = Math.max(1, Math.min(size() - 1, cell));
    double before = points.get(next - 1).value();
    double step = points.get(next).value() - before;
    // A lone outlier must not stretch the axis far beyond the data.
    double first = points.get(0).value();
    double last = points.get(size() - 1).value();
    double overhang = (last - first) / (size() - 1) / 2;
    return Math.max(
        first - overhang, Math.min(last + overhang, before + step * (cell - next + 0.5)));
  }

  Plot.Axis axis() {
    return new Plot.Axis(
        isCategorical()
            ? Scale.ofCategories(IntStream.range(0, size()).mapToObj(this::label).toList())
            : Scale.of(edge(0), edge(size())),
        effect.input().name());
  }

  /** Says so if categories were left out. */
  void addNote(Element parent) {
    if (isCategorical() && size() < effect.curve().size()) {
      parent
          .add("p", "note")
          .text(
              "The %s commonest of the %s categories of %s."
                  .formatted(
                      size(), effect.curve().size(), Labels.isolated(effect.input().name())));
    }
  }
}
