package dev.lff.benchmarks.inference;

import static dev.lff.core.Expression.abs;
import static dev.lff.core.Expression.constant;
import static dev.lff.core.Expression.cos;
import static dev.lff.core.Expression.exp;
import static dev.lff.core.Expression.invLogit;
import static dev.lff.core.Expression.log;
import static dev.lff.core.Expression.sin;
import static dev.lff.core.Expression.sqrt;
import static dev.lff.core.Expression.tanh;
import static dev.lff.network.Conditionals.bernoulli;
import static dev.lff.network.Conditionals.beta;
import static dev.lff.network.Conditionals.gamma;
import static dev.lff.network.Conditionals.lognormal;
import static dev.lff.network.Conditionals.normal;
import static dev.lff.network.Conditionals.uniform;
import static dev.lff.network.Conditionals.weibull;
import static java.util.Objects.requireNonNull;

import com.google.common.math.Stats;
import dev.lff.core.Continuous;
import dev.lff.core.Expression;
import dev.lff.core.Variable;
import dev.lff.io.network.NetworkReader;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import dev.lff.network.ObservedNetwork;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;

/** A network of any size, with observations that are simulated from it. */
record ScalingModel(Network network, Evidence evidence) {
  private static final int PRIOR_DRAWS = 10_000;

  private record Cause(Conditional prior, Function<Expression, Expression> effect) {}

  /**
   * The nonlinear growth model of Gordon, Salmond and Smith (1993), with every reading observed.
   * With one seed, a longer chain has the readings of a shorter one as its first.
   */
  static ScalingModel growth(int steps, long seed) {
    Continuous state = Variable.real("X0");
    Network.Builder builder = Network.builder().add(state, normal(0, Math.sqrt(2)));
    List<Continuous> readings = new ArrayList<>();
    for (int t = 1; t <= steps; t++) {
      Expression drift =
          state
              .times(0.5)
              .plus(state.times(25).dividedBy(state.pow(2).plus(1)))
              .plus(8 * Math.cos(1.2 * (t - 1)));
      state = Variable.real("X" + t);
      Continuous reading = Variable.real("Y" + t);
      builder.add(state, normal(drift, Math.sqrt(10)));
      builder.add(reading, normal(state.pow(2).dividedBy(20), 1));
      readings.add(reading);
    }
    return observing(builder.build(), readings, seed);
  }

  /**
   * An observed sum of one nonlinear term in each of many skewed or bounded causes, and an alarm on
   * that sum. The noise is a third of the sum's standard deviation.
   */
  static ScalingModel additive(int parents, long seed) {
    Network.Builder builder = Network.builder();
    Expression sum = constant(0);
    for (int k = 0; k < parents; k++) {
      Continuous x = Variable.real("X" + (k + 1));
      Cause cause = cause(k);
      builder.add(x, cause.prior());
      sum = sum.plus(cause.effect().apply(x));
    }
    Stats prior = spread(builder.build(), sum, seed);
    double sd = prior.sampleStandardDeviation();
    Continuous load = Variable.real("Load");
    builder.add(load, normal(sum, sd / 3));
    builder.add(
        Variable.discrete("Alarm", "no", "yes"),
        bernoulli(invLogit(load.minus(prior.mean() + sd).times(5 / sd))));
    return observing(builder.build(), List.of(load), seed);
  }

  /** A regression with a level for each group of about ten rows, and normal noise. */
  static ScalingModel groupedNormal(int rows, long seed) {
    return grouped(
        rows,
        seed,
        (mean, random) -> mean + 0.8 * random.nextGaussian(),
        "normal(level[group[i]] + slope * x[i], noise)",
        "noise ~ normal(0, 2) T[0, ]");
  }

  /** A logistic regression with a level for each group of about ten rows. */
  static ScalingModel groupedLogistic(int rows, long seed) {
    return grouped(
        rows,
        seed,
        (logit, random) -> random.nextDouble() < 1 / (1 + Math.exp(-logit)) ? 1 : 0,
        "bernoulli(inv_logit(level[group[i]] + slope * x[i]))",
        "");
  }

  /** A level that drifts and is read with noise. The sizes of both are unknown. */
  static ScalingModel localLevel(int steps, long seed) {
    Random random = new Random(seed);
    double[] y = new double[steps];
    double level = 0;
    for (int t = 0; t < steps; t++) {
      y[t] = level + 0.5 * random.nextGaussian();
      level += 0.3 * random.nextGaussian();
    }
    return parse(
        """
        drift ~ normal(0, 1) T[0, ]
        noise ~ normal(0, 1) T[0, ]
        level[1] ~ normal(0, 1)
        for t in 2:length(y) {
          level[t] ~ normal(level[t - 1], drift)
        }
        for t in 1:length(y) {
          y[t] ~ normal(level[t], noise)
        }
        """,
        Dataset.builder().add("y", y).build());
  }

  /** A hidden Markov chain of two states, whose transitions and means are unknown. */
  static ScalingModel hiddenMarkov(int steps, long seed) {
    Random random = new Random(seed);
    double[] y = new double[steps];
    boolean busy = false;
    for (int t = 0; t < steps; t++) {
      y[t] = (busy ? 3 : 0) + random.nextGaussian();
      busy = random.nextDouble() < (busy ? 0.8 : 0.15);
    }
    return parse(
        """
        onward[calm] ~ beta(2, 2)
        onward[busy] ~ beta(2, 2)
        typical[calm] ~ normal(0, 0.5)
        typical[busy] ~ normal(3, 0.5)
        state[1] {calm, busy} ~ bernoulli(0.5)
        for t in 2:length(y) {
          state[t] {calm, busy} ~ bernoulli(onward[state[t - 1]])
        }
        for t in 1:length(y) {
          y[t] ~ normal(typical[state[t]], 1)
        }
        """,
        Dataset.builder().add("y", y).build());
  }

  static ScalingModel parse(String text, Dataset data) {
    ObservedNetwork model = NetworkReader.create().withData(data).parse(text);
    return new ScalingModel(model.network(), model.evidence());
  }

  private static ScalingModel grouped(
      int rows, long seed, ToDoubleBiFunction<Double, Random> outcome, String law, String priors) {
    Random random = new Random(seed);
    double[] levels =
        DoubleStream.generate(() -> 0.4 + 0.7 * random.nextGaussian()).limit(rows / 10).toArray();
    double[] group = new double[rows];
    double[] x = new double[rows];
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      int g = i < levels.length ? i : random.nextInt(levels.length); // No group is empty.
      group[i] = g + 1;
      x[i] = random.nextGaussian();
      y[i] = outcome.applyAsDouble(levels[g] - 0.6 * x[i], random);
    }
    return parse(
        """
        typical ~ normal(0, 5)
        between ~ normal(0, 2) T[0, ]
        slope ~ normal(0, 5)
        %s
        for g in distinct(group) {
          level[g] ~ normal(typical, between)
        }
        for i in 1:length(y) {
          y[i] ~ %s
        }
        """
            .formatted(priors, law),
        Dataset.builder().add("group", group).add("x", x).add("y", y).build());
  }

  /** In each dozen, two densities are infinite at 0 and three terms are not monotone. */
  private static Cause cause(int k) {
    int dozen = k / 12;
    double s = 1 + 0.02 * dozen; // No two causes are alike, so none can reuse another's work.
    List<Cause> kinds =
        List.of(
            new Cause(gamma(2.5, s), x -> sqrt(x).times(2.2)),
            new Cause(lognormal(0.1, 0.5 * s), x -> log(x.plus(1)).times(3.5)),
            new Cause(beta(2.5, 4 * s), x -> x.pow(2).times(6)),
            new Cause(uniform(-2.5, 2 * s), x -> sin(x.times(2.2)).times(1.4)),
            new Cause(weibull(1.7, 1.8 * s), x -> x.pow(1.4).times(-0.5)),
            new Cause(gamma(0.75, 0.6 * s), x -> exp(x.negate()).times(2.8)),
            new Cause(lognormal(0.9, 0.45 * s), x -> tanh(x.minus(2.5)).times(1.5)),
            new Cause(beta(0.65, 2 * s), x -> exp(x.times(1.8)).times(0.9)),
            new Cause(uniform(0, 5 * s), x -> abs(x.minus(2)).times(1.1)),
            new Cause(weibull(2.5, 1.1 * s), x -> cos(x.times(2.8)).times(1.6)),
            new Cause(gamma(4, 1.8 * s), x -> constant(-8).dividedBy(x.plus(1))),
            new Cause(beta(4, 1.6 * s), x -> invLogit(x.times(9).minus(6)).times(3.5)));
    return kinds.get(k % kinds.size());
  }

  private static Stats spread(Network causes, Expression sum, long seed) {
    Continuous total = Variable.real("Total");
    Network.Builder builder = Network.builder().add(total, Conditionals.deterministic(sum));
    causes.variables().forEach(x -> builder.add(x, causes.conditional(x)));
    return Stats.of(
        requireNonNull(ForwardSampler.prior(builder.build(), PRIOR_DRAWS, seed).get(total)));
  }

  private static ScalingModel observing(Network network, List<Continuous> observed, long seed) {
    ForwardSampler sampler = new ForwardSampler(network, Evidence.none(), seed);
    sampler.nextBatch();
    return new ScalingModel(
        network,
        Evidence.allOf(observed.stream().map(v -> Evidence.of(v, sampler.column(v)[0])).toList()));
  }
}
