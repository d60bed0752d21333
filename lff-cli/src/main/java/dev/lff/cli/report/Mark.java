package dev.lff.cli.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import dev.lff.cli.display.Digits;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Finding;
import java.util.StringJoiner;

/**
 * What a query says of one variable, in words.
 *
 * @param finding such as {@code = yes} or {@code > 3}
 */
record Mark(Variable variable, Kind kind, String finding) {
  enum Kind {
    OBSERVED("observed"),
    PARTIAL("interval or likelihood"),
    FORCED("set by force; dashed arcs are cut");

    private final String meaning;

    Kind(String meaning) {
      this.meaning = meaning;
    }

    String meaning() {
      return meaning;
    }

    String cssClass() {
      return Ascii.toLowerCase(name());
    }
  }

  static Mark of(Variable variable, Finding finding, boolean isForced) {
    if (finding instanceof Finding.Value observed) {
      String value =
          variable instanceof Discrete discrete
              ? Labels.isolated(discrete.states().get((int) observed.value()))
              : Digits.exact(observed.value());
      return isForced
          ? new Mark(variable, Kind.FORCED, "set to " + value)
          : new Mark(variable, Kind.OBSERVED, "= " + value);
    }
    if (finding instanceof Finding.Between interval) {
      return new Mark(variable, Kind.PARTIAL, bounds(interval));
    }
    String weights =
        finding instanceof Finding.Likelihood likelihood
            ? likelihood.weights().stream().map(Digits::exact).collect(joining(" : ", " ", ""))
            : "";
    return new Mark(variable, Kind.PARTIAL, "likelihood" + weights);
  }

  String statement() {
    return Labels.isolated(variable.name()) + " " + finding;
  }

  private static String bounds(Finding.Between interval) {
    StringJoiner bounds = new StringJoiner(" and ");
    if (Double.isFinite(interval.above())) {
      bounds.add("> " + Digits.exact(interval.above()));
    }
    if (Double.isFinite(interval.below())) {
      bounds.add("< " + Digits.exact(interval.below()));
    }
    return bounds.toString();
  }
}
