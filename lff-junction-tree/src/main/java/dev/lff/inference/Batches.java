package dev.lff.inference;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import dev.lff.core.internal.Parallel;
import dev.lff.network.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Answers rows side by side, a batch at a time, so that progress and faults come in order. */
final class Batches {
  private static final int SIZE = 32;

  private Batches() {}

  static <T> List<T> map(
      List<Evidence> rows, Function<Evidence, T> answer, DoubleConsumer progress) {
    List<T> answers = new ArrayList<>();
    for (List<Evidence> batch : Lists.partition(rows, SIZE)) {
      Map<Integer, Supplier<T>> outcomes = new ConcurrentSkipListMap<>();
      Parallel.forEach(
          batch.size(),
          POSITIVE_INFINITY,
          i -> outcomes.put(i, attempt(answer, batch.get(i), answers.size() + i + 1)));
      outcomes.values().forEach(outcome -> answers.add(outcome.get()));
      progress.accept((double) answers.size() / rows.size());
    }
    return List.copyOf(answers);
  }

  private static <T> Supplier<T> attempt(Function<Evidence, T> answer, Evidence row, int number) {
    try {
      T result = answer.apply(row);
      return () -> result;
    } catch (IllegalArgumentException fault) {
      return () -> {
        throw new IllegalArgumentException("in row " + number + ": " + fault.getMessage(), fault);
      };
    }
  }
}
