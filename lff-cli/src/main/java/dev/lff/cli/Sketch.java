package dev.lff.cli;

import com.google.common.primitives.Doubles;
import dev.lff.cli.display.Bins;
import dev.lff.cli.display.Digits;
import dev.lff.cli.display.Shape;

/** A histogram in one line of text, and the values at its two ends. */
record Sketch(String from, String blocks, String to) {
  private static final int WIDTH = 16;
  private static final String LEVELS = "▁▂▃▄▅▆▇█";
  private static final Digits TWO = Digits.of(0.01, 0);

  /** A bin with less than this share of the fullest one's probability is left blank. */
  private static final double EMPTY = 1e-3;

  static Sketch of(Shape shape) {
    double range = shape.upper() - shape.lower();
    if (range == 0) {
      return new Sketch(Digits.exact(shape.lower()), "█", "");
    }
    if (shape.isWhole()) {
      Bins bins = Bins.ofCounts(shape.lower(), shape.upper(), WIDTH);
      return new Sketch(
          Digits.exact(shape.lower()),
          blocks(shape.masses(bins)),
          Digits.exact(bins.upper() - 0.5));
    }
    return new Sketch(
        TWO.number(shape.lower(), range),
        blocks(shape.masses(Bins.ofReals(shape.lower(), shape.upper(), WIDTH))),
        TWO.number(shape.upper(), range));
  }

  private static String blocks(double[] masses) {
    double fullest = Doubles.max(masses);
    StringBuilder blocks = new StringBuilder();
    for (double mass : masses) {
      int level = (int) Math.round(LEVELS.length() * mass / fullest);
      blocks.append(mass <= EMPTY * fullest ? ' ' : LEVELS.charAt(Math.max(1, level) - 1));
    }
    return blocks.toString();
  }
}
