package dev.lff.cli.report;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import dev.lff.core.Variable;
import dev.lff.network.ArrayElement;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/** Places the elements of an array side by side. Of very many, it takes some at even steps. */
final class IndexAxis {
  private static final int MOST_SHOWN = 300;

  /** More than this many need the whole width of the page. */
  private static final int FEW = 12;

  private static final double PAGE_WIDTH = 1130;
  private static final double PIXELS_PER_LABEL = 16;

  private final List<Variable> shown;
  private final int step;
  private final int first;
  private final Scale scale;

  IndexAxis(List<Variable> elements) {
    step = IntMath.divide(elements.size(), MOST_SHOWN, RoundingMode.CEILING);
    shown =
        IntStream.iterate(0, i -> i < elements.size(), i -> i + step)
            .mapToObj(elements::get)
            .toList();
    Integer start = Ints.tryParse(index(elements.get(0)));
    boolean isCounted =
        start != null
            && elements.size() > 3 * FEW
            && IntStream.range(0, elements.size())
                .allMatch(i -> index(elements.get(i)).equals(String.valueOf(start + i)));
    first = start != null && isCounted ? start : 0;
    double lower = position(0) - step / 2.0;
    double upper = position(shown.size() - 1) + step / 2.0;
    scale = isCounted ? Scale.ofCounts(lower, upper) : new Scale(lower, upper, labels());
  }

  private List<Scale.Tick> labels() {
    int every = (int) Math.ceil(shown.size() * PIXELS_PER_LABEL / width());
    return IntStream.iterate(0, k -> k < shown.size(), k -> k + every)
        .mapToObj(k -> new Scale.Tick(position(k), index(shown.get(k))))
        .toList();
  }

  static String index(Variable element) {
    return ArrayElement.of(element).orElseThrow().index();
  }

  List<Variable> shown() {
    return shown;
  }

  /** Returns the distance between two elements that are shown, which is 1 unless some are not. */
  int step() {
    return step;
  }

  double position(int shownElement) {
    return first + (double) step * shownElement;
  }

  boolean isWide() {
    return shown.size() > FEW;
  }

  double width() {
    return isWide() ? PAGE_WIDTH : Plot.CARD_WIDTH;
  }

  Plot.Axis axis() {
    return new Plot.Axis(scale, "");
  }
}
