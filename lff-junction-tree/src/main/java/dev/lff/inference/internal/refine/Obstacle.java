package dev.lff.inference.internal.refine;

import java.util.List;

/** Why refinement stopped short of the tolerance, and what a user can do about it. */
public record Obstacle(String reason, List<String> remedies) {
  /** This is only advised if the answer has a digit that a looser tolerance would accept. */
  public static final String RAISE_TOLERANCE = "raise the tolerance";

  /** This is only advised if there are several. */
  public static final String FEWER_TARGETS = "ask for fewer targets";

  private static final double LOOSEST_USEFUL = 0.1;

  static final Obstacle ROUGHNESS =
      new Obstacle(
          "finer grids still change the answer",
          "smooth its jumps",
          "widen its narrowest noise",
          "bound its tails",
          RAISE_TOLERANCE);

  public static final Obstacle ROUNDING =
      new Obstacle("rounding errors are too large", RAISE_TOLERANCE);

  static final Obstacle VANISHING =
      new Obstacle(
          "finer grids find no probability for the evidence",
          "check that the evidence is possible");

  public static final Obstacle TIME =
      new Obstacle(
          "the next pass would pass the time limit",
          "raise the time limit",
          RAISE_TOLERANCE,
          FEWER_TARGETS);

  static final Obstacle BREAKDOWN =
      new Obstacle(
          "finer grids need numbers that a double cannot hold",
          "change its units or origin, or take its logarithm");

  static final Obstacle WORK =
      new Obstacle("the next pass would take too much work", RAISE_TOLERANCE, FEWER_TARGETS);

  public Obstacle(String reason, String... remedies) {
    this(reason, List.of(remedies));
  }

  static Obstacle memory(String objection) {
    return new Obstacle(
        "the next pass " + objection, "give Java more heap", RAISE_TOLERANCE, FEWER_TARGETS);
  }

  /**
   * Returns the remedies that would help an answer, as a sentence after a space, or else nothing.
   */
  String advice(double error, int targets) {
    List<String> useful =
        remedies.stream()
            .filter(remedy -> !remedy.equals(RAISE_TOLERANCE) || error <= LOOSEST_USEFUL)
            .filter(remedy -> !remedy.equals(FEWER_TARGETS) || targets > 1)
            .toList();
    return useful.isEmpty() ? "" : " To mend it, " + anyOf(useful) + ".";
  }

  /** Joins one or more remedies as alternatives. */
  static String anyOf(List<String> remedies) {
    int last = remedies.size() - 1;
    return (last == 0 ? "" : String.join(", ", remedies.subList(0, last)) + ", or ")
        + remedies.get(last);
  }
}
