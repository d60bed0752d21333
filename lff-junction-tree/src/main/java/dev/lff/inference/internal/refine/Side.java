package dev.lff.inference.internal.refine;

import dev.lff.inference.internal.grid.Panel;
import java.util.List;

/**
 * One side of a variable's range, on which panels can be added up to the end of its support.
 *
 * @param sign -1 for the lower side, and 1 for the upper
 */
record Side(int sign, double end) {
  /** No grid reaches further, so that squares stay finite. */
  static final double FARTHEST = 1e140;

  /** Beyond this, whole numbers and the halves between them are no longer exact. */
  static final double FARTHEST_WHOLE = 1e15;

  int outermost(List<Panel> panels) {
    return sign < 0 ? 0 : panels.size() - 1;
  }

  /** Returns a panel's border on this side. */
  double of(Panel panel) {
    return sign < 0 ? panel.lower() : panel.upper();
  }

  boolean isReachedBy(Panel panel) {
    return of(panel) == end;
  }

  /** Adds a panel of about the given width, if there is room. */
  void append(List<Panel> panels, double width, int order) {
    Panel last = panels.get(outermost(panels));
    double from = of(last);
    double to = further(last, width);
    if (to != from) {
      panels.add(
          sign < 0 ? 0 : panels.size(),
          last.resized(Math.min(from, to), Math.max(from, to), order));
    }
  }

  /** Lengthens the outermost panel by about the given width, if there is room. */
  void stretch(List<Panel> panels, double width) {
    Panel last = panels.get(outermost(panels));
    double to = further(last, width);
    panels.set(
        outermost(panels),
        last.resized(Math.min(to, last.lower()), Math.max(to, last.upper()), last.size()));
  }

  private double further(Panel last, double width) {
    double from = of(last);
    double step =
        last.isWhole() ? Math.ceil(Math.max(4, width)) : Math.max(width, 1e4 * Math.ulp(from));
    if (sign * (end - from) <= 1.5 * step) {
      return end;
    }
    double to = from + sign * step;
    return Math.abs(to) < (last.isWhole() ? FARTHEST_WHOLE : FARTHEST) ? to : from;
  }
}
