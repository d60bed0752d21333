package dev.lff.inference;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.Continuous;
import dev.lff.core.Variable;
import dev.lff.core.internal.Deadline;
import dev.lff.inference.internal.compile.Contradiction;
import dev.lff.inference.internal.compile.Unsuitable;
import dev.lff.inference.internal.plan.Block;
import dev.lff.inference.internal.plan.Plan;
import dev.lff.inference.internal.refine.Query;
import dev.lff.inference.internal.refine.Solver;
import dev.lff.network.Finding;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Chooses how a query is answered. Panels resolve any jump, pole or narrow peak, but only among a
 * few variables at once. A hub suits data, linear normal parts and width. If the first choice does
 * not converge, the other gets the time that is left.
 */
final class Engines {
  /** Panels are not tried on more variables than this after a hub has been. */
  private static final int SMALL = 500;

  /**
   * From this many findings on, a likelihood is too narrow for panels on its variables' own axes.
   */
  private static final int MANY_FINDINGS = 5;

  /** From this many on, that outweighs the corners and jumps which slow a hub down. */
  private static final int VERY_MANY_FINDINGS = 12;

  /** A hub of up to this many variables is sure enough to converge. */
  private static final int EASY_HUB = 10;

  /** A larger hub is chosen if it has this many findings for each variable, unlike a chain's. */
  private static final int FINDINGS_PER_VARIABLE = 5;

  /** Panels come first if a pass takes fewer multiplications than this. */
  private static final double AFFORDABLE = 2e10;

  private static final double QUICK = 1e8;

  /** Up to this many variables, a check of the digits of formulas of observed numbers is quick. */
  private static final int FEW_STATES = 12;

  /** The share of the time that the first choice gets, if the other has a chance. */
  private static final double FIRST_SHARE = 0.7;

  /** Planning may end this many seconds late, since without it there is no answer at all. */
  private static final double GRACE = 1;

  private final Query query;
  private final Optional<HubQuery> planned;

  /** Why the hub gave no answer, if it was asked. */
  private String objection = "";

  /** Plans a query that is not one of tables alone. */
  Engines(Query query, Deadline deadline) {
    this.query = query;
    planned = plan(deadline);
  }

  static Answer withoutSecondOpinion(Query query) {
    Deadline deadline = Deadline.after(query.settings().timeLimit());
    return new Engines(query, deadline).answer(deadline);
  }

  static boolean isSmall(Query query) {
    return query.relevantVariables().size() <= SMALL;
  }

  static boolean arePanelsQuick(Query query) {
    return isSmall(query) && Solver.firstPassCost(query).work() < QUICK;
  }

  /** Returns whether the answer has no error but rounding. */
  boolean isExact() {
    return suitsHub()
        ? planned.orElseThrow().plan().hasExactShapes()
        : !hasUnknownNumber()
            && (query.relevantVariables().size() > FEW_STATES
                || query.relevantVariables().stream().noneMatch(Continuous.class::isInstance));
  }

  private boolean hasUnknownNumber() {
    return query.relevantVariables().stream()
        .anyMatch(
            v ->
                v instanceof Continuous
                    && !(query.evidence().findings().get(v) instanceof Finding.Value));
  }

  boolean suitsHub() {
    return planned.filter(hub -> suits(hub.plan())).isPresent();
  }

  /** Answers by the first choice alone, and by panels only within some nanoseconds of work. */
  Answer quickly(double work, Deadline deadline) {
    return suitsHub()
        ? planned.orElseThrow().solve(deadline)
        : new PanelAnswer(until(deadline), work);
  }

  Answer answer(Deadline deadline) {
    if (planned.isEmpty()) {
      if (deadline.secondsLeft() < 0 && !isSmall(query)) {
        throw query.startBudget().noFirstAnswer();
      }
      return panels(deadline);
    }
    Plan plan = planned.get().plan();
    if (suits(plan)) {
      return better(hub(deadline.share(hubShare(plan))), () -> panelsIfSmall(deadline), deadline);
    }
    var panels = Solver.plan(until(deadline));
    if (panels.cost().work() > AFFORDABLE) {
      return better(hub(deadline.share(FIRST_SHARE)), () -> panelsIfSmall(deadline), deadline);
    }
    boolean hasChance = plan.hub().size() <= 2 * EASY_HUB;
    Answer first =
        new PanelAnswer(
            until(deadline.share(hasChance ? FIRST_SHARE : 1)), panels, POSITIVE_INFINITY);
    return hasChance ? better(Optional.of(first), () -> hub(deadline), deadline) : first;
  }

  /** Returns the share of the time for a hub that suits the query. */
  private double hubShare(Plan plan) {
    if (plan.isExact() || query.evidence().findings().size() >= VERY_MANY_FINDINGS) {
      return 1;
    }
    return arePanelsQuick(query) ? 1 - FIRST_SHARE : FIRST_SHARE;
  }

  private Optional<HubQuery> plan(Deadline deadline) {
    Map<Variable, Finding> findings = query.evidence().findings();
    if (!hasUnknownNumber()) {
      return Optional.empty();
    }
    try {
      return deadline.plusSeconds(GRACE).attempt(() -> HubQuery.of(query, Set.of()));
    } catch (Unsuitable unsuitable) {
      objection = String.valueOf(unsuitable.getMessage());
    } catch (Contradiction contradiction) {
      if (findings.size() >= MANY_FINDINGS && findings.containsKey(contradiction.variable())) {
        throw new ImpossibleEvidenceException(query.evidence(), contradiction.variable());
      }
    }
    return Optional.empty();
  }

  private boolean suits(Plan plan) {
    if (plan.hasExactShapes()) {
      return plan.blocks().stream().anyMatch(block -> block.kind() == Block.Kind.GAUSSIAN);
    }
    int findings = query.evidence().findings().size();
    int size = plan.hub().size();
    return findings >= (plan.density().isSmooth() ? MANY_FINDINGS : VERY_MANY_FINDINGS)
        && findings >= (size <= EASY_HUB ? size : FINDINGS_PER_VARIABLE * size);
  }

  private Answer better(
      Optional<Answer> first, Supplier<Optional<Answer>> other, Deadline deadline) {
    if (first.isPresent()
        && (first.get().error() <= query.settings().tolerance()
            || deadline.secondsLeft() < GRACE)) {
      return first.get();
    }
    if (first.isEmpty()) {
      checkArgument(isSmall(query), "the model cannot be answered: %s", objection);
      return panels(deadline);
    }
    return deadline
        .plusSeconds(0.5 * GRACE)
        .attempt(other)
        .flatMap(second -> second)
        .filter(second -> second.error() < first.get().error())
        .orElse(first.get());
  }

  private Optional<Answer> hub(Deadline deadline) {
    try {
      return Optional.of(planned.orElseThrow().solve(deadline));
    } catch (Unsuitable unsuitable) {
      objection = String.valueOf(unsuitable.getMessage());
      return Optional.empty();
    }
  }

  private Answer panels(Deadline deadline) {
    return new PanelAnswer(until(deadline), Optional.empty());
  }

  private Optional<Answer> panelsIfSmall(Deadline deadline) {
    try {
      return isSmall(query) ? Optional.of(panels(deadline)) : Optional.empty();
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
  }

  /** Time that is overdue counts against the grace of the first pass. */
  private Query until(Deadline deadline) {
    Duration time = Duration.ofMillis((long) (1000 * deadline.secondsLeft()));
    return new Query(
        query.network(),
        query.evidence(),
        query.targets(),
        query.settings().withTimeLimit(time),
        query.trees());
  }
}
