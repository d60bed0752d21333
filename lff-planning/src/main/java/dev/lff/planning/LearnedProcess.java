package dev.lff.planning;

import java.util.List;

/**
 * The result of learning from experience.
 *
 * @param warnings what a user should know before relying on the process, as sentences to show
 */
public record LearnedProcess(DecisionProcess process, List<String> warnings) {

  /** Copies the warnings. */
  public LearnedProcess {
    warnings = List.copyOf(warnings);
  }
}
