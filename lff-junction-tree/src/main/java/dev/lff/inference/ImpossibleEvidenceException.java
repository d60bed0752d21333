package dev.lff.inference;

import com.google.common.base.Ascii;
import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;

/** Thrown when the evidence has no probability, so that there is no posterior. */
public final class ImpossibleEvidenceException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_LIST = 2000;

  ImpossibleEvidenceException(Evidence evidence) {
    super(
        "impossible evidence: the network gives no probability to "
            + Ascii.truncate(evidence.toString(), LONGEST_LIST, "..."));
  }

  /** Names the one finding that is to blame, among too many to list. */
  ImpossibleEvidenceException(Evidence evidence, Variable culprit) {
    super(
        "impossible evidence: the network gives no probability to " + describe(evidence, culprit));
  }

  private static String describe(Evidence evidence, Variable variable) {
    return evidence.findings().get(variable) instanceof Finding.Value seen
        ? variable
            + "="
            + (variable instanceof Discrete named
                ? named.states().get((int) seen.value())
                : seen.value())
        : "the finding on " + variable;
  }
}
