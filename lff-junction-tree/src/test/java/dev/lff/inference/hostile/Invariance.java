package dev.lff.inference.hostile;

import static dev.lff.network.Conditionals.deterministic;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.min;

import com.google.common.collect.Iterables;
import dev.lff.core.Continuous;
import dev.lff.core.Discrete;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.inference.Posterior;
import dev.lff.network.Conditional;
import dev.lff.network.Evidence;
import dev.lff.network.Finding;
import dev.lff.network.Network;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Ways to ask the same thing again, whose converged answers must agree. They need no oracle. */
public enum Invariance {
  /** With one target in place of several, or all in place of one. */
  OTHER_TARGETS,
  /** With a subexpression as a variable of its own. */
  NAMED,
  /** With each deterministic number's formula in place of its name. */
  WRITTEN_OUT,
  /** With every real in another unit, where its family allows. */
  OTHER_UNITS,
  /** With an event observed, which lowers the log evidence by the logarithm of its probability. */
  EVENT_OBSERVED;

  /** Each of two answers may be three tolerances off. */
  private static final double ALLOWED = 6 * Verdict.TOLERANCE;

  /** A power of two, so that point masses stay exactly where the evidence has them. */
  private static final double FACTOR = 0x1p20;

  /** A question, and the answer that follows for it from the first. */
  record Variant(Question question, Truth expected) {}

  /** Returns how a converged answer breaks this property, if it does. */
  Optional<String> breach(HostileCase hostile, Truth first, Duration timeLimit) {
    Question asked = hostile.question();
    try {
      if (this == EVENT_OBSERVED) {
        return eventBreach(asked, first, timeLimit);
      }
      Variant variant = variant(hostile, first);
      asked = variant.question;
      if (asked.toString().equals(hostile.question().toString())) {
        return Optional.empty();
      }
      Posterior posterior = asked.ask(timeLimit);
      // A deviation that is 0 or does not exist is no unit for an error.
      Map<String, double[]> truth = hostile.solution().truth().moments();
      Truth expected =
          variant.expected.withoutMoments(
              name -> !(truth.getOrDefault(name, new double[2])[1] > 0));
      Truth.Miss miss = expected.errorOf(Truth.of(posterior));
      return posterior.converged() && miss.size() > ALLOWED
          ? Optional.of(miss.place() + "\n" + asked)
          : Optional.empty();
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return Optional.of(Verdict.describe(e) + "\n" + asked);
    }
  }

  Variant variant(HostileCase hostile, Truth first) {
    Question question = hostile.question();
    return switch (this) {
      case OTHER_TARGETS -> {
        List<Variable> targets = question.targets();
        List<Variable> others =
            targets.size() > 1
                ? List.of(Iterables.getLast(targets))
                : question.network().variables();
        yield new Variant(
            new Question(question.network(), question.evidence(), others, question.levels()),
            first);
      }
      case NAMED -> new Variant(with(question, named(question.conditionals())), first);
      case WRITTEN_OUT -> new Variant(with(question, writtenOut(question.conditionals())), first);
      case OTHER_UNITS -> inOtherUnits(hostile, first);
      case EVENT_OBSERVED -> new Variant(question, first);
    };
  }

  private static Question with(Question question, Map<Variable, Conditional> conditionals) {
    return new Question(
        Question.network(conditionals), question.evidence(), question.targets(), question.levels());
  }

  private static Map<Variable, Conditional> named(Map<Variable, Conditional> conditionals) {
    var operations = conditionals.values().stream().flatMap(Rewriting::operations).toList();
    if (!operations.isEmpty()) {
      Expression part = operations.get(operations.size() / 2);
      Variable name = Variable.real("Named");
      conditionals.replaceAll(
          (variable, conditional) -> Rewriting.replace(conditional, Map.of(part, name)));
      conditionals.put(name, deterministic(part));
    }
    return conditionals;
  }

  private static Map<Variable, Conditional> writtenOut(Map<Variable, Conditional> conditionals) {
    Map<Expression, Expression> formulas = new HashMap<>();
    for (var entry : conditionals.entrySet()) {
      entry.setValue(Rewriting.replace(entry.getValue(), formulas));
      if (entry.getKey() instanceof Continuous
          && entry.getValue() instanceof Conditional.Deterministic point) {
        formulas.put(entry.getKey(), point.value());
      }
    }
    return conditionals;
  }

  private static Variant inOtherUnits(HostileCase hostile, Truth first) {
    Question question = hostile.question();
    Map<Variable, Conditional> conditionals = question.conditionals();
    Map<Expression, Expression> inOldUnits = new HashMap<>();
    Map<String, double[]> moments = new LinkedHashMap<>(first.moments());
    Evidence evidence = question.evidence();
    double logEvidence = first.logEvidence();
    for (var entry : conditionals.entrySet()) {
      entry.setValue(Rewriting.replace(entry.getValue(), inOldUnits));
      if (!(entry.getKey() instanceof Continuous x)) {
        continue;
      }
      Optional<Conditional> scaled = Rewriting.scaled(entry.getValue(), FACTOR);
      if (scaled.isPresent()) {
        entry.setValue(scaled.get());
        inOldUnits.put(x, x.dividedBy(FACTOR));
        moments.computeIfPresent(
            x.name(), (name, m) -> new double[] {m[0] * FACTOR, m[1] * FACTOR});
        Finding finding = evidence.findings().get(x);
        if (finding instanceof Finding.Value value) {
          evidence = evidence.without(x).and(x, value.value() * FACTOR);
          logEvidence -=
              hostile.oracle().evidence().get(x) instanceof Observation.Atom ? 0 : log(FACTOR);
        } else if (finding instanceof Finding.Between interval) {
          evidence =
              evidence
                  .without(x)
                  .and(Evidence.between(x, interval.above() * FACTOR, interval.below() * FACTOR));
        }
      }
    }
    return new Variant(
        new Question(
            Question.network(conditionals), evidence, question.targets(), question.levels()),
        new Truth(logEvidence, first.states(), moments));
  }

  /** The event is that a target is in its last state, or well above its mean. */
  private static Optional<String> eventBreach(Question question, Truth first, Duration timeLimit) {
    Variable target = Iterables.getLast(question.targets());
    double[] m = first.moments().getOrDefault(target.name(), new double[2]);
    Expression holds =
        target instanceof Discrete states
            ? states.is(Iterables.getLast(states.states()))
            : target.above(m[1] > 1e-9 * abs(m[0]) ? m[0] + 1.37 * m[1] : 0.137);
    Discrete event = Variable.discrete("Event", "no", "yes");
    Map<Variable, Conditional> conditionals = question.conditionals();
    conditionals.put(event, deterministic(holds));
    Network network = Question.network(conditionals);
    Posterior queried =
        new Question(network, question.evidence(), List.of(event), question.levels())
            .ask(timeLimit);
    double probability = queried.marginal(event).probabilities()[1];
    if (!queried.converged() || probability < 1e-14) {
      return Optional.empty();
    }
    Question given =
        new Question(
            network, question.evidence().and(event, "yes"), question.targets(), question.levels());
    Posterior observed = given.ask(timeLimit);
    double allowed = probability * ALLOWED + min(ALLOWED / 2, probability * Verdict.TAIL_TOLERANCE);
    Truth.Miss miss =
        Truth.Miss.of(
            "the event's probability",
            probability,
            exp(observed.logEvidence() - queried.logEvidence()),
            allowed);
    return observed.converged() && miss.size() > 1
        ? Optional.of(miss.place() + "\n" + given)
        : Optional.empty();
  }
}
