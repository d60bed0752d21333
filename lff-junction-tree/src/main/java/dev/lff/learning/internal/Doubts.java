package dev.lff.learning.internal;

import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import java.util.Arrays;
import java.util.stream.Stream;

/** Finds what a user should be told about the data of a family. */
final class Doubts {
  /** A column of no more values than this, each seen often, may hold codes. */
  private static final int FEW_VALUES = 10;

  private static final int FEW_ROWS = 10;

  private Doubts() {}

  static Stream<String> about(Lesson lesson, Records records, int position) {
    Stream.Builder<String> doubts = Stream.builder();
    Variable child = lesson.child();
    long contradictions = lesson.contradictions(records);
    if (contradictions > 0) {
      doubts.add(
          "%s rows have a state of %s whose probability was declared to be 0; it stays 0"
              .formatted(contradictions, child));
    }
    int complete = lesson.completeRows(records);
    double[] values =
        Arrays.stream(records.column(position)).filter(value -> !Double.isNaN(value)).toArray();
    if (values.length < FEW_ROWS) {
      doubts.add("%s has a value in only %s rows".formatted(child, values.length));
    } else if (complete == 0) {
      doubts.add("no row has both %s and all of its parents".formatted(child));
    }
    long distinct = Arrays.stream(values).distinct().limit(FEW_VALUES + 1).count();
    if (child instanceof Continuous
        && distinct <= FEW_VALUES
        && values.length >= FEW_ROWS * distinct) {
      doubts.add(
          "%s has only %s distinct values, but was learned as continuous; it may be meant as categorical"
              .formatted(child, distinct));
    }
    return doubts.build();
  }
}
