package dev.lff.cli.display;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The quantiles that are shown.
 *
 * @param byKey each level by the text that names it, in the order of showing
 * @param hasMeans whether the means beyond each quantile are shown too
 */
public record Levels(Map<String, Double> byKey, boolean hasMeans) {
  public static final Levels USUAL =
      new Levels(ImmutableMap.of("0.05", 0.05, "0.5", 0.5, "0.95", 0.95), false);

  /** Reads lists such as "0.001,0.999". */
  public static Levels parse(List<String> lists) {
    Map<String, Double> levels = new LinkedHashMap<>();
    for (String key : Splitter.on(',').trimResults().split(String.join(",", lists))) {
      Double level = key.matches("[-+.\\deE]+") ? Doubles.tryParse(key) : null;
      if (level == null || !(level > 0 && level < 1)) {
        throw new IllegalArgumentException(
            "--quantiles takes numbers strictly between 0 and 1, such as 0.001,0.999, not '"
                + key
                + "'");
      }
      levels.put(key, level);
    }
    return new Levels(ImmutableMap.copyOf(levels), true);
  }

  public double[] values() {
    return Doubles.toArray(byKey.values());
  }

  /** Returns a heading for each level, such as "median" or "99.9%". */
  List<String> headings() {
    return byKey.values().stream()
        .map(
            p ->
                p == 0.5
                    ? "median"
                    : Digits.exact(BigDecimal.valueOf(p).movePointRight(2).doubleValue()) + "%")
        .toList();
  }
}
