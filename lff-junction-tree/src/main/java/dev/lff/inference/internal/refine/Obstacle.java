package dev.lff.inference.internal.refine;

/** Why refinement stopped short of the tolerance, and what a user can do about it. */
public record Obstacle(String reason, String remedy) {
  static final Obstacle ROUGHNESS =
      new Obstacle(
          "finer grids still change the answer",
          "smooth its jumps, widen its narrowest noise or bound its tails, or raise the tolerance");

  public static final Obstacle ROUNDING =
      new Obstacle("rounding errors are too large", "raise the tolerance");

  static final Obstacle VANISHING =
      new Obstacle(
          "finer grids find no probability for the evidence",
          "check that the evidence is possible");

  public static final Obstacle TIME =
      new Obstacle(
          "the next pass would pass the time limit",
          "raise the time limit or the tolerance, or ask for fewer targets");

  static final Obstacle BREAKDOWN =
      new Obstacle(
          "finer grids need numbers that a double cannot hold",
          "change its units or origin, or take its logarithm");

  static final Obstacle WORK =
      new Obstacle(
          "the next pass would take too much work",
          "raise the tolerance, or ask for fewer targets");

  static Obstacle memory(String objection) {
    return new Obstacle(
        "the next pass " + objection,
        "give Java more heap, raise the tolerance, or ask for fewer targets");
  }
}
