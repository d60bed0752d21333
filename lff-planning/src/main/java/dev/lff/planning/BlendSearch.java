package dev.lff.planning;

import com.google.common.primitives.Doubles;
import dev.lff.core.internal.Cholesky;
import dev.lff.core.internal.Parallel;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds one product of a blend of every variable that matches a Bellman residual, by alternating
 * least squares. Such a term can say "all are running", which takes countless short ones.
 */
final class BlendSearch {
  // These constants are empirical.
  private static final int MOST_WAVES = 5;
  private static final int SWEEPS = 6;
  private static final int MOST_BLOCKS = 32;
  private static final double[] TILTS = {0.5, 1.5};
  private static final double RIDGE = 1e-3;

  /** On sampled states a blend is pulled towards a constant, as if by this many more of them. */
  private static final double CAUTION = 20;

  /** By variable, function and state; the first function is the constant. */
  private final double[][][] features;

  private final double[] residuals;
  private final double caution;

  private record Fit(List<double[]> blends, double gain) {}

  private BlendSearch(Backup backup, boolean sampled) {
    caution = sampled ? CAUTION : 0;
    List<Block> blocks = backup.blocks().stream().limit(MOST_BLOCKS).toList();
    residuals =
        Doubles.concat(
            IntStream.range(0, blocks.size()).mapToObj(backup::residuals).toArray(double[][]::new));
    List<Factors> dictionary = backup.function().dictionary();
    features = new double[dictionary.size()][][];
    for (int k = 0; k < features.length; k++) {
      features[k] = new double[1 + Math.min(MOST_WAVES, dictionary.get(k).waves())][];
      features[k][0] = Vectors.ones(residuals.length);
      for (int j = 1; j < features[k].length; j++) {
        int variable = k;
        int wave = j - 1;
        features[k][j] =
            Doubles.concat(
                blocks.stream()
                    .map(block -> block.values(variable, wave))
                    .toArray(double[][]::new));
      }
    }
  }

  /** Returns each variable's blend. Their product has a mean square of 1 over the states. */
  static List<double[]> find(Backup backup, boolean sampled) {
    BlendSearch search = new BlendSearch(backup, sampled);
    List<double[][]> starts = search.starts();
    Fit[] fits = new Fit[starts.size()];
    Parallel.forEach(
        fits.length, 1e3 * search.residuals.length, s -> fits[s] = search.improve(starts.get(s)));
    return Collections.max(Arrays.asList(fits), Comparator.comparingDouble(Fit::gain)).blends();
  }

  /** Returns products that lean towards the states of the lowest and the highest residual. */
  private List<double[][]> starts() {
    List<double[][]> starts = new ArrayList<>();
    for (double extreme : new double[] {Doubles.min(residuals), Doubles.max(residuals)}) {
      int state = Doubles.indexOf(residuals, extreme);
      for (double tilt : TILTS) {
        double[][] blends = new double[features.length][];
        for (int k = 0; k < blends.length; k++) {
          blends[k] = new double[features[k].length];
          blends[k][0] = 1;
          if (blends[k].length > 1) {
            blends[k][1] = tilt / Math.sqrt(blends.length) * features[k][1][state];
          }
        }
        starts.add(blends);
      }
    }
    return starts;
  }

  private Fit improve(double[][] blends) {
    double[] product = new double[0];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[][] later = new double[blends.length][];
      later[blends.length - 1] = Vectors.ones(residuals.length);
      for (int k = blends.length - 1; k > 0; k--) {
        later[k - 1] = values(k, blends[k]);
        Vectors.multiply(later[k], later[k - 1]);
      }
      product = Vectors.ones(residuals.length);
      for (int k = 0; k < blends.length; k++) {
        Vectors.multiply(product, later[k]);
        refit(k, later[k], blends[k]);
        Vectors.multiply(values(k, blends[k]), product);
      }
    }
    double squares = Vectors.dot(product, product);
    if (!(squares > 0 && Double.isFinite(squares))) {
      return new Fit(List.of(blends), 0);
    }
    double scale = Math.pow(residuals.length / squares, 0.5 / blends.length);
    Arrays.setAll(blends, k -> Vectors.scaled(scale, blends[k]));
    return new Fit(List.of(blends), Math.pow(Vectors.dot(product, residuals), 2) / squares);
  }

  /** Replaces a blend by the best of unit norm, given the product of the others. */
  private void refit(int variable, double[] others, double[] blend) {
    int size = blend.length;
    double[][] columns = new double[size][];
    double[] gram = new double[size * size];
    double[] matches = new double[size];
    for (int i = 0; i < size; i++) {
      columns[i] = others.clone();
      Vectors.multiply(features[variable][i], columns[i]);
      matches[i] = Vectors.dot(columns[i], residuals);
      for (int j = 0; j <= i; j++) {
        gram[i * size + j] = Vectors.dot(columns[i], columns[j]);
      }
    }
    double[] squares = others.clone();
    Vectors.multiply(others, squares);
    double effectiveStates = gram[0] * gram[0] / Vectors.dot(squares, squares);
    for (int i = 1; i < size; i++) {
      gram[i * size + i] += gram[0] * (RIDGE + caution / effectiveStates);
    }
    Cholesky.of(gram, size)
        .map(matrix -> matrix.solve(matches))
        .filter(solution -> Vectors.normalize(solution, 0, size) > 0)
        .ifPresent(solution -> System.arraycopy(solution, 0, blend, 0, size));
  }

  private double[] values(int variable, double[] blend) {
    double[] values = new double[residuals.length];
    for (int j = 0; j < blend.length; j++) {
      Vectors.axpy(blend[j], features[variable][j], values);
    }
    return values;
  }
}
