package dev.lff.io.internal;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds known names as people retype them: in another case, spacing or encoding of accents. */
public final class LooseNames {
  private final Set<String> known;
  private final ImmutableListMultimap<String, String> byKey;

  /** Takes the right spellings. */
  public LooseNames(Collection<String> known) {
    this.known = Set.copyOf(known);
    byKey = Multimaps.index(this.known, LooseNames::key);
  }

  /** Returns the one known name that a text stands for, or else the text. */
  public String spelling(String text) {
    if (known.contains(text)) {
      return text;
    }
    List<String> matches = byKey.get(key(text));
    return matches.size() == 1 ? matches.get(0) : text;
  }

  /** Names match if their keys are equal. Capitals also make ß and SS agree. */
  public static String key(String name) {
    return tidy(name).toUpperCase(Locale.ROOT);
  }

  /** Removes the differences that a reader can hardly see. */
  public static String tidy(String name) {
    return CharMatcher.whitespace()
        .trimAndCollapseFrom(Normalizer.normalize(name, Normalizer.Form.NFC), ' ');
  }
}
