package dev.lff.inference.internal.summary;

import static com.google.common.base.Preconditions.checkArgument;

import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.integral.Cloud;
import dev.lff.inference.internal.integral.Sampling;
import dev.lff.inference.internal.model.Conditioned;
import dev.lff.inference.internal.noise.Branch;
import dev.lff.inference.internal.noise.Constraints;
import dev.lff.inference.internal.noise.NoiseCompiler;
import dev.lff.inference.internal.refine.Query;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds parameters that are invalid, and formulas that are undefined, for some values of parents.
 */
public final class Validity {
  private static final int POINTS = 1 << 13;

  /** A fault with more probability than this is an error. */
  private static final double LIKELY = 1e-3;

  private Validity() {}

  /**
   * Returns a warning for each variable that is rarely at fault.
   *
   * @throws IllegalArgumentException if one is so for likely values of its parents
   */
  public static List<String> check(Query query, Deadline deadline) {
    List<String> warnings = new ArrayList<>();
    for (Variable variable : NoiseCompiler.guarded(query.network(), query.relevantVariables())) {
      try {
        deadline
            .attempt(() -> fault(query, variable))
            .flatMap(fault -> fault)
            .ifPresent(warnings::add);
      } catch (Unsuitable unsuitable) {
        warnings.add(
            variable
                + ": any values of its parents for which it is undefined count as impossible.");
      }
    }
    return warnings;
  }

  /** The parents are drawn given the evidence on them and on their ancestors. */
  private static Optional<String> fault(Query query, Variable variable) {
    Network network = query.network();
    List<Variable> parents = network.parents(variable);
    List<Variable> ancestors =
        new Query(network, Evidence.none(), parents, query.settings(), query.trees())
            .relevantVariables();
    List<Branch> branches =
        Constraints.solve(NoiseCompiler.compile(network, query.evidence(), ancestors, parents));
    Cloud cloud = new Sampling(branches, parents).cloud(parents, POINTS, 0, 0);
    Conditioned conditioned = new Conditioned(network, variable, parents::indexOf);
    Optional<String> fault = Optional.empty();
    double faulty = 0;
    double total = 0;
    for (int i = 0; i < cloud.size(); i++) {
      double[] values = cloud.values(i);
      total += cloud.weight(i);
      try {
        // A parent that has overflowed, or has rounded to its bound, proves nothing.
        if (Arrays.stream(values).allMatch(Double::isFinite)) {
          conditioned.law(values);
        }
      } catch (IllegalArgumentException invalid) {
        faulty += cloud.weight(i);
        fault =
            fault.or(
                () ->
                    Optional.of(
                        variable
                            + ": "
                            + invalid.getMessage()
                            + Conditioned.place(parents, values)));
      }
    }
    checkArgument(faulty <= LIKELY * total, "%s", fault.orElse(""));
    return fault.map(text -> text + ". Such rare values of its parents count as impossible.");
  }
}
