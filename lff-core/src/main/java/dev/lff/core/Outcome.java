package dev.lff.core;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * What became of a lambda.
 *
 * @param function the approximation
 * @param error an estimate of its relative error under ϑ
 * @param remedy what to tell a user for whom that error is too large
 */
record Outcome(Lff function, double error, String remedy) {
  /** Names the likeliest reason why the bases or the samples fell short. */
  static String diagnose(List<Line> lines) {
    Line roughest = Collections.max(lines, Comparator.comparingDouble(Line::unresolved));
    if (roughest.unresolved() > 0) {
      return "the function is not resolved along %s by %s functions: look for a jump, a kink, a singularity or noise, and split the range there or ask for less"
          .formatted(roughest.axis().variable(), roughest.axis().size());
    }
    return lines.stream()
            .anyMatch(
                line -> !line.isAdaptive() && !(line.axis().basis() instanceof KroneckerBasis))
        ? "use larger bases, or give ranges and let the bases be found"
        : lines.size() == 1
            ? "the values are too noisy for this tolerance"
            : "the variables interact too strongly, or the values are too noisy, for this tolerance";
  }
}
