package dev.lff.learning.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.lff.core.internal.Vectors;
import dev.lff.network.Conditional;
import dev.lff.network.Conditionals;
import java.util.List;

/**
 * A normal distribution whose mean is linear in some parents.
 *
 * @param typical the standard deviation that a prior of a fraction of a row pulls towards
 * @param least the narrowest that it may become, since repeated values would make a spike
 */
record NormalLeaf(LinearForm mean, double sigma, double typical, double least) implements Leaf {
  private static final double PRIOR_ROWS = 0.1;

  /** No leaf is narrower than this share of the noise that a single one leaves. */
  private static final double NARROWEST = 0.03;

  private static final double LEAST_NOISE = 1e-3;

  /** At this width, the densities at values a step apart add up to 1 / step within 2%. */
  private static final double LEAST_STEPS = 0.5;

  private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

  static NormalLeaf fit(Observations data, List<Integer> slopes) {
    double least = Math.max(LEAST_NOISE, LEAST_STEPS * data.child().scale.step());
    double typical = data.rows().mass > slopes.size() + 2 ? 0 : 1;
    NormalLeaf leaf =
        (NormalLeaf)
            new NormalLeaf(LinearForm.zero(data, slopes), 1, typical, least).improve(data, 1);
    return new NormalLeaf(
        leaf.mean, leaf.sigma, leaf.sigma, Math.max(least, NARROWEST * leaf.sigma));
  }

  NormalLeaf widened(double factor) {
    return new NormalLeaf(mean, factor * sigma, typical, least);
  }

  @Override
  public double[] residuals(Observations data) {
    double[] residuals = mean.values(data);
    double[] child = data.child().values;
    int[] rows = data.rows().positions;
    for (int i = 0; i < rows.length; i++) {
      residuals[i] = (child[rows[i]] - residuals[i]) / sigma;
    }
    return residuals;
  }

  @Override
  public Evaluation evaluate(Observations data) {
    double[] residuals = residuals(data);
    double[] densities = new double[residuals.length];
    for (int i = 0; i < densities.length; i++) {
      densities[i] = PEAK / sigma * Math.exp(-0.5 * residuals[i] * residuals[i]);
    }
    return new Evaluation(densities, rows -> refit(data.with(rows), residuals));
  }

  private NormalLeaf refit(Observations data, double[] residuals) {
    double[] errors = Vectors.scaled(sigma, residuals);
    LinearForm moved = mean.step(data, errors, Vectors.ones(errors.length), POSITIVE_INFINITY);
    double[] left = new NormalLeaf(moved, 1, typical, least).residuals(data);
    double squares = PRIOR_ROWS * typical * typical;
    for (int i = 0; i < left.length; i++) {
      squares += data.rows().weights[i] * left[i] * left[i];
    }
    double freedom = PRIOR_ROWS + Math.max(0, data.rows().mass - mean.size());
    return new NormalLeaf(moved, Math.max(least, Math.sqrt(squares / freedom)), typical, least);
  }

  @Override
  public int parameters() {
    return mean.size() + 1;
  }

  @Override
  public Conditional toConditional(Observations data) {
    Scale scale = data.child().scale;
    return Conditionals.normal(
        mean.toExpression(data, scale.centre(), scale.spread()), sigma * scale.spread());
  }
}
