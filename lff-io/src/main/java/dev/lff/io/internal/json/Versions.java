package dev.lff.io.internal.json;

import java.util.Optional;

/** The rule for all our JSON files: a release reads every version up to its own. */
public final class Versions {
  private Versions() {}

  /**
   * Returns why a file cannot be read, if it cannot.
   *
   * @param contents what the file holds
   * @param found its version, or NaN if that is no number
   */
  public static Optional<String> objection(String contents, double found, int current) {
    if (!(found >= 1 && found <= Integer.MAX_VALUE && found == Math.rint(found))) {
      return Optional.of("'version' must be a whole number from 1 up");
    }
    if (found <= current) {
      return Optional.empty();
    }
    return Optional.of(
        ("the %s has format version %s, which is newer than this release of LFF: it reads %s;"
                + " use a later release")
            .formatted(
                contents,
                (int) found,
                current == 1 ? "only version 1" : "versions 1 to " + current));
  }
}
