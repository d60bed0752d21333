package dev.lff.benchmarks.inference;

import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import dev.lff.benchmarks.Markdown;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Sums up how much sooner the junction tree reaches an error than likelihood weighting does. */
final class Speedups {
  /** The junction tree's time is infinite if it did not reach the error. */
  record Race(ReferenceCase query, SamplerTrial sampler, double engineSeconds) {}

  private final double targetError;
  private final List<Race> races = new ArrayList<>();

  Speedups(double targetError) {
    this.targetError = targetError;
  }

  /** Adds a race, and returns its ratio as the cell of a table. */
  String add(Race race) {
    races.add(race);
    return finished(race)
        ? bound(List.of(race)) + Markdown.number(ratio(List.of(race)))
        : "not reached";
  }

  /**
   * Returns the geometric mean over cases, over those with no bound, and over networks; and the
   * least.
   */
  List<String> means() {
    List<Race> finished = races.stream().filter(Speedups::finished).toList();
    List<Race> measured = finished.stream().filter(race -> !race.sampler().isLowerBound()).toList();
    Map<String, List<Race>> byNetwork =
        finished.stream().collect(Collectors.groupingBy(race -> race.query().networkName()));
    return List.of(
        mean(Lists.partition(finished, 1)),
        mean(Lists.partition(measured, 1)),
        mean(List.copyOf(byNetwork.values())),
        finished.stream()
            .min(Comparator.comparingDouble(race -> ratio(List.of(race))))
            .map(race -> Markdown.number(ratio(List.of(race))) + ", " + race.query().label())
            .orElse("none"));
  }

  /** Returns the cases that the means leave out, because the junction tree missed the error. */
  List<String> unfinished() {
    return races.stream()
        .filter(race -> !finished(race))
        .map(race -> race.query().label())
        .toList();
  }

  private String mean(List<List<Race>> groups) {
    if (groups.isEmpty()) {
      return "none";
    }
    double mean =
        Math.exp(
            Stats.meanOf(groups.stream().mapToDouble(group -> Math.log(ratio(group))).toArray()));
    return bound(groups.stream().flatMap(List::stream).toList())
        + Markdown.number(mean)
        + " ("
        + groups.size()
        + ")";
  }

  private double ratio(List<Race> group) {
    return group.stream().mapToDouble(race -> race.sampler().secondsTo(targetError)).sum()
        / group.stream().mapToDouble(Race::engineSeconds).sum();
  }

  private static String bound(List<Race> group) {
    return group.stream().anyMatch(race -> race.sampler().isLowerBound()) ? ">" : "";
  }

  private static boolean finished(Race race) {
    return Double.isFinite(race.engineSeconds());
  }
}
