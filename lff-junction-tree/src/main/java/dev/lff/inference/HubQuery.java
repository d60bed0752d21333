package dev.lff.inference;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.compile.Compiler;
import dev.lff.inference.internal.compile.Contradiction;
import dev.lff.inference.internal.compile.JointDensity;
import dev.lff.inference.internal.compile.Parameters;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.hub.HubSolver;
import dev.lff.inference.internal.plan.Plan;
import dev.lff.inference.internal.refine.Query;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A query with its joint density compiled, and a plan to integrate that over a hub. */
record HubQuery(Query query, JointDensity density, Plan plan) {
  /**
   * Compiles and plans a query.
   *
   * @param inHub variables whose values are to be functions of the hub alone
   * @throws Unsuitable if there is no such plan
   * @throws Contradiction if a finding is plainly impossible
   */
  static HubQuery of(Query query, Set<Variable> inHub) {
    JointDensity density =
        Compiler.compile(
            query.network(), query.evidence(), query.relevantVariables(), query.targets(), inHub);
    Set<Integer> required = new TreeSet<>();
    inHub.forEach(
        variable ->
            required.addAll(Ints.asList(requireNonNull(density.values().get(variable)).inputs())));
    return new HubQuery(query, density, new Plan(density, required));
  }

  double tolerance() {
    return query.settings().tolerance();
  }

  /**
   * Integrates it.
   *
   * @throws Unsuitable if no answer at all is found
   * @throws IllegalArgumentException if a parameter is invalid for likely values of its parents
   */
  HubAnswer solve(Deadline deadline) {
    Optional<String> rareFault = Parameters.check(query.network(), density);
    return new HubAnswer(
        this,
        HubSolver.solve(plan, tolerance(), deadline, query.settings().progress()),
        rareFault,
        deadline);
  }
}
