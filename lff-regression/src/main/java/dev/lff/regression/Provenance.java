package dev.lff.regression;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;

/**
 * How a model was made.
 *
 * @param method the trainer's name, as {@code --method} takes it
 * @param settings what the trainer was given or chose, for a person to read
 * @param seed the seed of every random choice
 * @param rows the number of training rows
 * @param libraryVersion the version of this library that did the training
 * @param warnings what a user should know about the training, as sentences to show
 */
public record Provenance(
    String method,
    Map<String, String> settings,
    long seed,
    int rows,
    String libraryVersion,
    List<String> warnings) {
  /** Copies the collections, keeping their order. */
  public Provenance {
    settings = ImmutableMap.copyOf(settings);
    warnings = List.copyOf(warnings);
  }
}
