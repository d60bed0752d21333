package dev.lff.inference.internal.refine;

import dev.lff.core.Variable;
import dev.lff.core.internal.Parallel;
import dev.lff.inference.internal.expand.Factors;
import dev.lff.inference.internal.grid.Placement;
import dev.lff.inference.internal.model.Lowering;
import dev.lff.inference.internal.model.Model;
import dev.lff.inference.internal.model.SplitOrder;
import dev.lff.inference.internal.tree.Cost;
import dev.lff.inference.internal.tree.JoinTree;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Tries the exact ways to write a query's integral, for longer the more there is to gain. */
final class PlanSearch {
  /** Below this many multiplications a pass is not worth a second opinion. */
  private static final double CHEAP = 1e7;

  /** Above this many, weak parts are worth their further approximation. */
  private static final double COSTLY = 1e9;

  /** Trying another order of splitting takes about as long, for each node, as this many. */
  private static final double WORK_PER_NODE = 2e5;

  private static final int MOST_ORDERS = 100;

  /** Another plan must be this much cheaper, since the first one is the most accurate. */
  private static final double WORTHWHILE = 0.8;

  private final Query query;
  private final List<Variable> variables;
  private final Layout layout;

  /** Where the network's own variables lie. Until that is known, no part counts as weak. */
  private Map<Variable, Placement> placements = Map.of();

  private PlanSearch(Query query, Layout layout) {
    this.query = query;
    this.layout = layout;
    variables = query.relevantVariables();
  }

  static Plan cheapest(Query query, Layout layout) {
    return new PlanSearch(query, layout).run();
  }

  private Plan run() {
    Optional<SplitOrder> balanced = Optional.of(SplitOrder.BALANCED);
    Plan best = plan(lower(1, balanced));
    if (best.work() < CHEAP) {
      return best;
    }
    Model whole = lower(1, Optional.empty());
    best = cheaper(best, whole);
    best = cheaper(best, lower(Integer.MAX_VALUE, Optional.empty()));
    best = cheaper(best, lower(Integer.MAX_VALUE, balanced));
    if (best.treeWork() > COSTLY) {
      placements = Scouts.place(whole, layout);
    }
    int typical = layout.typicalSize();
    List<StarPlan> stars =
        IntStream.of(typical, typical / 3)
            .mapToObj(centre -> new StarPlan(whole, sizes(whole, Map.of()), centre))
            .toList();
    double perOrder = WORK_PER_NODE * best.model().nodes().size();
    for (int n = 0;
        n < MOST_ORDERS && !stars.get(0).isEmpty() && (n + 1) * perOrder < best.treeWork();
        n++) {
      Parallel.checkInterrupt();
      best = cheaper(best, lower(1, Optional.of(stars.get(n % 2).order(n / 2))));
    }
    return best;
  }

  private Model lower(int inlinedParents, Optional<SplitOrder> splitting) {
    return Lowering.lower(
        query.network(),
        query.evidence(),
        variables,
        new Lowering.Style(inlinedParents, splitting));
  }

  private Plan plan(Model model) {
    Map<Variable, Integer> weakParts = weakParts(model);
    ToDoubleFunction<Variable> sizes = sizes(model, weakParts);
    Factors factors = new Factors(model);
    JoinTree tree = query.trees().get(factors.scopes(), sizes);
    Cost cost = tree.cost(sizes);
    return new Plan(
        model,
        weakParts,
        tree,
        cost.work(),
        new Cost(cost.work() + factors.work(sizes), cost.bytes(), cost.widest()));
  }

  private Map<Variable, Integer> weakParts(Model model) {
    return placements.isEmpty() ? Map.of() : WeakParts.find(model, placements, layout.tolerance());
  }

  private ToDoubleFunction<Variable> sizes(Model model, Map<Variable, Integer> weakParts) {
    return variable ->
        model
            .node(variable)
            .support()
            .typicalSize(weakParts.getOrDefault(variable, layout.typicalSize()));
  }

  private Plan cheaper(Plan best, Model other) {
    // A plan with a huge factor is not worth triangulating.
    if (new Factors(other).work(sizes(other, weakParts(other))) > best.work()) {
      return best;
    }
    Plan plan = plan(other);
    return plan.work() < WORTHWHILE * best.work() ? plan : best;
  }
}
