package dev.lff.planning;

import dev.lff.core.internal.Lu;
import dev.lff.core.internal.Matrices;
import dev.lff.core.internal.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * Finds the weights for which the Bellman residual is orthogonal to every term. Policy iteration is
 * Newton's method for that equation, so a factorised matrix serves again for as long as its steps
 * keep shrinking the projected residual.
 */
final class PolicyIteration {
  private static final int MOST_POLICIES = 6;
  private static final int MOST_STEPS = 30;
  private static final double RIDGE = 1e-10;

  /** A step must leave less of the projected residual than this. */
  private static final double PROGRESS = 0.9;

  /** Below this share of the residual, its projection no longer matters. */
  private static final double SOLVED = 0.01;

  private PolicyIteration() {}

  private static final class Iterate {
    final Backup backup;
    final double[] projection;
    final double miss;

    Iterate(Backup backup) {
      this.backup = backup;
      List<Term> terms = backup.function().terms();
      projection = backup.mean(b -> backup.blocks().get(b).project(terms, backup.residuals(b)));
      miss = Math.sqrt(Vectors.dot(projection, projection));
    }

    Iterate step(Lu matrix, double length) {
      return new Iterate(
          new Backup(backup.function().plus(length, matrix.solve(projection)), backup.blocks()));
    }

    boolean isSolved(double negligible) {
      return miss <= Math.max(negligible, SOLVED * backup.rootMeanSquare());
    }
  }

  static Backup solve(Backup start, double negligible) {
    Iterate current = new Iterate(start);
    Iterate best = current;
    for (int policy = 0; policy < MOST_POLICIES && !best.isSolved(negligible); policy++) {
      Optional<Lu> matrix = matrix(current.backup);
      if (matrix.isEmpty()) {
        break;
      }
      current = current.step(matrix.get(), 1);
      for (int step = 0; step < MOST_STEPS && !current.isSolved(negligible); step++) {
        Iterate next = current.step(matrix.get(), 1);
        if (!(next.miss < PROGRESS * current.miss)) {
          next = current.step(matrix.get(), 0.5);
        }
        if (!(next.miss < PROGRESS * current.miss)) {
          break;
        }
        current = next;
      }
      best = current.miss < best.miss ? current : best;
    }
    return best.backup;
  }

  private static Optional<Lu> matrix(Backup backup) {
    List<Term> terms = backup.function().terms();
    int size = terms.size();
    double[] matrix = new double[size * size];
    for (int b = 0; b < backup.blocks().size(); b++) {
      Block block = backup.blocks().get(b);
      double[] now = block.matrix(terms);
      double[] change = block.outlook().discountedTerms(terms, backup.actions(b));
      Vectors.axpy(-1, now, change);
      Vectors.axpy(
          -1.0 / backup.states(),
          Matrices.multiplyByTranspose(now, change, size, block.size(), size),
          matrix);
    }
    for (int t = 0; t < size; t++) {
      matrix[t * size + t] += RIDGE;
    }
    return Lu.of(matrix, size);
  }
}
