package dev.lff.io.network;

import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.io.internal.TextFiles;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Evidence as text: short findings such as {@code Rain=yes}, and JSON and UAI files. */
public final class EvidenceFormat {
  private static final int MAX_BYTES = 16 << 20;

  private EvidenceFormat() {}

  /**
   * Reads findings of the forms {@code Name=value}, {@code Name>3} and {@code Name<3}. Names and
   * states need no quotes, even if they hold those signs, as in {@code Level=<5}.
   *
   * @throws IllegalArgumentException if one is malformed, or they contradict each other
   */
  public static Evidence parse(Network network, List<String> findings) {
    if (findings.isEmpty()) {
      return Evidence.none(); // Indexing the names of an unrolled model takes a while.
    }
    NetworkNames names = new NetworkNames(network);
    return Evidence.allOf(findings.stream().map(text -> parse(names, text)).toList());
  }

  /**
   * Reads a JSON object of up to 16 MiB, whose keys are variables. A value is a state's name, a
   * number, an interval with the strict bounds {@code {"above": 3, "below": 5}} or one of them, or
   * {@code {"likelihood": [0.2, 0.8]}}.
   *
   * <p>A file whose name ends in {@code .evid}, before any {@code .gz}, is UAI evidence instead,
   * with or without a leading number of samples, which must be 1. It gives variables and states by
   * their positions in the network, from 0.
   *
   * @throws InputException if the file is malformed, or does not suit the network
   */
  public static Evidence read(Network network, Path file) {
    Source source = new Source(file.toString(), TextFiles.read(file, MAX_BYTES));
    String name = source.name().toLowerCase(Locale.ROOT);
    return name.endsWith(".evid") || name.endsWith(".evid.gz")
        ? UaiEvidence.read(network, source)
        : JsonEvidence.read(network, source);
  }

  /** Returns the evidence of a state's name or of a number, whichever the variable takes. */
  static Evidence value(Variable variable, String text) {
    return variable instanceof Discrete discrete
        ? Evidence.of(discrete, NetworkNames.state(discrete, text))
        : Evidence.of((Continuous) variable, Decimals.parse(text.strip()));
  }

  static Continuous bounded(Variable variable) {
    if (variable instanceof Continuous continuous) {
      return continuous;
    }
    throw new IllegalArgumentException(
        variable + " has named states, so it takes a state or a likelihood, not a bound");
  }

  private static Evidence parse(NetworkNames names, String text) {
    try {
      int sign = signAfterName(names, text);
      Variable variable = names.variable(text.substring(0, sign));
      String value = text.substring(sign + 1);
      if (text.charAt(sign) == '=') {
        return value(variable, value);
      }
      Continuous continuous = bounded(variable);
      if (value.startsWith("=")) {
        throw new IllegalArgumentException(
            "bounds are strict; use > or <, so that a count of at least 2 is >1");
      }
      double bound = Decimals.parse(value.strip());
      return text.charAt(sign) == '>'
          ? Evidence.above(continuous, bound)
          : Evidence.below(continuous, bound);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "in the evidence " + Source.quote(text) + ": " + e.getMessage(), e);
    }
  }

  /** Returns the place of the sign that follows the longest known name, or else of the first. */
  private static int signAfterName(NetworkNames names, String text) {
    int[] signs =
        IntStream.range(0, text.length()).filter(i -> "=<>".indexOf(text.charAt(i)) >= 0).toArray();
    if (signs.length == 0) {
      throw new IllegalArgumentException(
          "expected Name=value, 'Name>3' or 'Name<3'; a shell needs the quotes");
    }
    for (int i = signs.length - 1; i > 0; i--) {
      if (names.has(text.substring(0, signs[i]))) {
        return signs[i];
      }
    }
    return signs[0];
  }
}
