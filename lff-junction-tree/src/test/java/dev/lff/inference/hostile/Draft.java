package dev.lff.inference.hostile;

import static dev.lff.network.Conditionals.deterministic;

import dev.lff.core.Variable;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** A generated question, and the oracle that may be able to answer it. */
record Draft(Question question, Oracle oracle) {
  /** Returns one attempt at a seed's question, or nothing if the generator came to a dead end. */
  static Optional<Draft> of(long seed, int attempt) {
    // The outline depends on the seed alone, so that redrawing does not favour easy outlines.
    SplittableRandom outline = new SplittableRandom(seed);
    Sketch sketch = new Sketch(new SplittableRandom(outline.nextLong() + attempt).split());
    try {
      return Optional.of(of(outline, sketch));
    } catch (Sketch.DeadEnd e) {
      return Optional.empty();
    }
  }

  private static Draft of(SplittableRandom outline, Sketch sketch) {
    Priors priors = new Priors(sketch);
    boolean composite = outline.nextDouble() < 0.2;
    boolean second = outline.nextDouble() < 0.65;
    int findingCount = new int[] {0, 0, 1, 1, 1, 1, 2}[outline.nextInt(7)];
    if (composite) {
      boolean withPart = second && sketch.chance(0.7);
      new Composites(sketch).add(withPart);
      second &= !withPart;
    } else {
      if (sketch.chance(0.2)) {
        priors.addStates();
      }
      addNumber(sketch, false, true);
    }
    if (second) {
      if (sketch.chance(0.25)) {
        addConsequence(sketch);
      }
      addNumber(
          sketch,
          sketch.chance(0.5),
          sketch.model.nodes().stream().allMatch(node -> node.size() < Priors.COUNTS));
    }
    for (int i = outline.nextInt(composite ? 0 : 1, 3); i > 0; i--) {
      addConsequence(sketch);
    }
    Findings findings = new Findings(sketch);
    for (int i = 0; i < findingCount; i++) {
      findings.add();
    }
    if (sketch.chance(0.15)) {
      priors.addLeaf();
    }
    Evidence evidence = findings.evidence();
    List<Variable> targets = new ArrayList<>(sketch.known);
    targets.removeIf(variable -> evidence.findings().get(variable) instanceof Finding.Value);
    Variable kept =
        sketch.chance(0.7) && !targets.isEmpty()
            ? targets.get(targets.size() - 1)
            : sketch.pick(targets);
    if (sketch.chance(0.5)) {
      targets.removeIf(variable -> !variable.equals(kept) && sketch.chance(0.7));
    }
    double tail = sketch.oneOf(0.05, 0.05, 0.01, 1e-3, 1e-3, 1e-6);
    Question question =
        new Question(
            Question.network(sketch.conditionals), evidence, targets, List.of(tail, 0.5, 1 - tail));
    return new Draft(question, new Oracle(sketch.model, findings.observations()));
  }

  private static void addNumber(Sketch sketch, boolean dependent, boolean mayCount) {
    if (mayCount && sketch.chance(0.1)) {
      new Priors(sketch).addCount(dependent);
    } else {
      new Priors(sketch).addReal(dependent);
    }
  }

  private static void addConsequence(Sketch sketch) {
    Formulas formulas = new Formulas(sketch);
    double kind = sketch.random.nextDouble();
    if (kind < 0.6) {
      sketch.add(sketch.real("Z"), 0, deterministic(formulas.any(sketch.random.nextInt(1, 4))));
    } else if (kind < 0.85) {
      sketch.add(sketch.discrete("E", 2), 0, deterministic(formulas.event()));
    } else if (kind < 0.89) {
      sketch.add(
          sketch.discrete("E", 3), 0, deterministic(formulas.event().plus(formulas.event())));
    } else {
      new Priors(sketch).addStates();
    }
  }
}
