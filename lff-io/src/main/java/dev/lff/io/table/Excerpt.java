package dev.lff.io.table;

import dev.lff.regression.Dataset;
import java.util.List;

/**
 * Some columns of a {@link Table}, with their places in its text. Lines count from 1.
 *
 * @param topLine the line of the header or, if there is none, of the first row
 * @param lines the line on which each row starts
 */
public record Excerpt(Dataset data, int topLine, List<Integer> lines) {
  /** Copies the lines. */
  public Excerpt {
    lines = List.copyOf(lines);
  }
}
