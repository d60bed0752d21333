package dev.lff.inference.internal.summary;

import dev.lff.core.Discrete;
import dev.lff.core.Operator;
import dev.lff.inference.internal.integral.Estimate;
import dev.lff.inference.internal.integral.Figure;
import dev.lff.inference.internal.refine.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The probability of each state.
 *
 * @param relative the error that each may have as a share of itself, which may be infinite
 */
record StateReading(Discrete target, double tolerance, double relative) implements Reading {

  @Override
  public List<Figure> figures(int start) {
    return IntStream.range(0, target.size())
        .mapToObj(
            state ->
                new Figure(
                    branch ->
                        branch
                            .circuit()
                            .apply(
                                Operator.EQUAL,
                                branch.value(target),
                                branch.circuit().constant(state)),
                    means ->
                        Math.min(
                            tolerance,
                            relative * Math.max(Settings.LEAST_HELD, means[start + state]))))
        .toList();
  }

  @Override
  public Summary summary(Estimate estimate, int start) {
    int end = start + target.size();
    return new Summary(
        Arrays.copyOfRange(estimate.means(), start, end),
        Arrays.copyOfRange(estimate.errors(), start, end),
        1);
  }
}
