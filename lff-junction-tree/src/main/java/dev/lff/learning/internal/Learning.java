package dev.lff.learning.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.primitives.Ints;
import dev.lff.core.Variable;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.network.Conditional;
import dev.lff.network.Network;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of learning. With gaps, it alternates between filling them and refitting. */
public final class Learning {
  /** The rounds of filling and refitting before each new choice of forms, and after the last. */
  private static final int[] ROUNDS = {8, 10, 4};

  /** With this many complete rows, a family starts from them and not from blind draws. */
  private static final int ENOUGH_TO_START = 100;

  private final Outline outline;
  private final Records records;
  private final List<Variable> variables;
  private final Map<String, Integer> positions = new HashMap<>();
  private final int[][] parents;
  private final Gaps gaps;
  private final double priorRows;
  private final Map<Variable, Lesson> lessons = new LinkedHashMap<>();
  private final Map<Variable, Estimate> estimates = new HashMap<>();

  public Learning(Outline outline, Records records, double priorRows, long seed) {
    this.outline = outline;
    this.records = records;
    this.priorRows = priorRows;
    variables = records.variables();
    variables.forEach(variable -> positions.put(variable.name(), positions.size()));
    parents =
        outline.order().stream()
            .map(
                name ->
                    requireNonNull(outline.parents().get(name)).stream()
                        .mapToInt(this::position)
                        .toArray())
            .toArray(int[][]::new);
    gaps = new Gaps(records, parents, seed);
  }

  public Network run(DoubleConsumer progress) {
    int stages = gaps.isEmpty() ? 1 : ROUNDS.length;
    for (int k = 0; k < variables.size(); k++) {
      start(k);
      progress.accept((k + 1.0) / variables.size() / (2 * stages - 1));
    }
    for (int stage = 0; stage < stages && !gaps.isEmpty(); stage++) {
      if (stage > 0) {
        lessons.forEach((child, lesson) -> estimates.put(child, lesson.choose(gaps.filled())));
      }
      for (int round = 0; round < ROUNDS[stage]; round++) {
        refill();
        progress.accept((2 * stage + 1 + (round + 1.0) / ROUNDS[stage]) / (2 * stages));
      }
    }
    Network.Builder network = Network.builder();
    outline.parents().keySet().stream()
        .map(name -> variables.get(position(name)))
        .forEach(variable -> network.add(variable, conditional(variable)));
    return network.build();
  }

  private void start(int position) {
    Variable variable = variables.get(position);
    if (!outline.kept().containsKey(variable.name())) {
      checkArgument(
          records.having(new int[] {position}).length > 0,
          "%s has no value in any row, so it cannot be learned",
          variable);
      int[] family = Ints.concat(new int[] {position}, parents[position]);
      // A variable with no column takes its units from the first draws.
      Records units = records.having(family).length > 0 ? records : gaps.filled();
      Lesson lesson = new Lesson(units, family, outline.zeros(variable), priorRows);
      lessons.put(variable, lesson);
      estimates.put(
          variable,
          lesson.choose(lesson.completeRows(records) >= ENOUGH_TO_START ? records : gaps.filled()));
    }
    if (!gaps.isEmpty()) {
      gaps.start(conditioned(variable));
    }
  }

  private void refill() {
    List<IntStream.Builder> children =
        Stream.generate(IntStream::builder).limit(parents.length).toList();
    for (int child = 0; child < parents.length; child++) {
      for (int parent : parents[child]) {
        children.get(parent).add(child);
      }
    }
    gaps.redraw(
        new Redraw(
            variables.stream().map(this::conditioned).toList(),
            children.stream().map(its -> its.build().toArray()).toArray(int[][]::new)));
    lessons.forEach(
        (child, lesson) ->
            estimates.computeIfPresent(
                child, (unused, old) -> old.refit(lesson.observations(gaps.filled()))));
  }

  private Conditioned conditioned(Variable variable) {
    return new Conditioned(variable, conditional(variable), other -> position(other.name()));
  }

  private Conditional conditional(Variable variable) {
    Estimate estimate = estimates.get(variable);
    return estimate != null
        ? estimate.conditional()
        : requireNonNull(outline.kept().get(variable.name()));
  }

  private int position(String name) {
    return requireNonNull(positions.get(name));
  }

  /** Returns what is doubtful in the data. */
  public List<String> warnings() {
    return Stream.concat(
            lessons.values().stream()
                .flatMap(lesson -> Doubts.about(lesson, records, position(lesson.child().name()))),
            lessons.keySet().stream().flatMap(this::unsupportedArcs))
        .toList();
  }

  private Stream<String> unsupportedArcs(Variable child) {
    List<Variable> used = conditional(child).parents();
    List<Variable> unused =
        Arrays.stream(parents[position(child.name())])
            .mapToObj(variables::get)
            .filter(parent -> !used.contains(parent))
            .toList();
    return unused.isEmpty()
        ? Stream.empty()
        : Stream.of(
            "the rows show no effect of "
                + Joiner.on(", ").join(unused)
                + " on "
                + child
                + ", so the network has no such arc.");
  }
}
