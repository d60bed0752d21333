package dev.lff.core.internal.train;

import com.google.common.collect.Lists;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.RowSpan;
import dev.lff.core.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A tensor whose entries are products of one matrix for each index (Oseledets, <i>Tensor-Train
 * Decomposition</i>, 2011). Unlike a sum of products, it can be truncated stably by singular
 * values.
 *
 * @param cores at least one; the first has one row and the last one column
 */
public record Train(List<Core> cores) {
  // Limits on building a train from terms: numbers held at once, and roughly multiplications.
  private static final double MAX_CELLS = 1 << 23;
  private static final double MAX_WORK = 2e9;

  /**
   * Returns the train of a weighted sum of outer products, given by a row for each at each index;
   * or nothing as soon as its ranks turn out to make that too costly.
   */
  public static Optional<Train> of(double[] weights, List<double[]> factors) {
    int count = weights.length;
    List<Core> cores = new ArrayList<>();
    // For each term, the coordinates of its factors so far in an orthonormal basis of their span.
    double[] carried = Vectors.ones(count);
    double work = 0;
    for (double[] factor : factors) {
      int left = carried.length / count;
      int size = factor.length / count;
      double cells = (double) count * left * size;
      boolean last = cores.size() == factors.size() - 1;
      work += last ? cells : cells * Math.min(count, (double) left * size);
      if (cells > MAX_CELLS || work > MAX_WORK) {
        return Optional.empty();
      }
      double[] outer = new double[count * left * size];
      for (int row = 0; row < carried.length; row++) {
        Vectors.axpy(carried[row], factor, row / left * size, outer, row * size, size);
      }
      if (last) {
        cores.add(
            new Core(left, size, 1, Matrices.multiply(weights, outer, 1, count, left * size)));
      } else {
        RowSpan span = new RowSpan(outer, count, left * size);
        cores.add(
            new Core(left, size, span.rank, Matrices.transpose(span.rows, span.rank, left * size)));
        carried = span.coordinates;
      }
    }
    return Optional.of(new Train(cores));
  }

  /** Returns the largest rank between two neighbouring indices. */
  public int rank() {
    return cores.stream().mapToInt(core -> core.right).max().orElse(1);
  }

  /** Returns the same tensor with its indices in the opposite order. */
  public Train reversed() {
    return new Train(Lists.reverse(cores).stream().map(Core::reversed).toList());
  }

  /** Returns the inner products with some outer products, given by a row for each at each index. */
  public double[] contract(List<double[]> factors, int count) {
    double[] vectors = Vectors.ones(count);
    for (int k = 0; k < cores.size(); k++) {
      vectors = cores.get(k).carry(vectors, factors.get(k), count);
    }
    return vectors;
  }

  /** Returns how far each index must run for the rest to hold at most a share of the norm. */
  public int[] leadingSizes(double tolerance) {
    int[] sizes = new int[cores.size()];
    Arrays.fill(sizes, 1);
    Optional<Train> orthogonal = orthogonalized();
    double[] carried = {1 / orthogonal.map(Train::norm).orElse(1.0)};
    for (int k = 0; orthogonal.isPresent() && k < sizes.length; k++) {
      Core next = orthogonal.get().cores.get(k);
      int left = carried.length / next.left;
      Core core = new Core(left, next.size, next.right, next.after(carried, left));
      sizes[k] = core.leadingSize(tolerance * tolerance / sizes.length);
      int rows = left * core.size;
      RowSpan span =
          new RowSpan(Matrices.transpose(core.cells, rows, core.right), core.right, rows);
      carried = Matrices.transpose(span.coordinates, core.right, span.rank);
    }
    return sizes;
  }

  /** Returns the same tensor with orthonormal rows in every core but the first; nothing if 0. */
  public Optional<Train> orthogonalized() {
    List<Core> result = new ArrayList<>(cores);
    for (int k = cores.size() - 1; k > 0; k--) {
      Core core = result.get(k);
      RowSpan span = new RowSpan(core.cells, core.left, core.size * core.right);
      if (span.rank == 0) {
        return Optional.empty();
      }
      result.set(k, new Core(span.rank, core.size, core.right, span.rows));
      Core before = result.get(k - 1);
      double[] cells =
          Matrices.multiply(
              before.cells, span.coordinates, before.left * before.size, core.left, span.rank);
      result.set(k - 1, new Core(before.left, before.size, span.rank, cells));
    }
    return Optional.of(new Train(result)).filter(train -> train.norm() > 0);
  }

  /** Returns the norm of a train that is {@linkplain #orthogonalized orthogonalized}. */
  public double norm() {
    double[] first = cores.get(0).cells;
    return Vectors.normalize(first.clone(), 0, first.length);
  }
}
