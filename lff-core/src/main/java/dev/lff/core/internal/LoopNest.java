package dev.lff.core.internal;

/**
 * Nested loops that add products of cells of two tensors to a third. Level 0 is the innermost, and
 * walks the first tensor with stride 1. Neighbouring loops that can run as one are merged.
 */
final class LoopNest {
  /** Multiplications in one parallel task; empirical. */
  private static final int TASK_WORK = 1 << 17;

  /** The least run of cells that a task takes from the innermost loop, to use whole cache lines. */
  private static final int MIN_RUN = 64;

  private final int[] sizes;
  private final int[] aStrides;
  private final int[] bStrides;
  private final int[] outStrides;
  private int levels;

  /** The lowest loop of which one turn is long enough to ask whether to stop, if there is one. */
  private int checkedLevel = -1;

  private int cells = 1;
  private double work = 1;

  LoopNest(int maxLevels) {
    sizes = new int[maxLevels + 2];
    aStrides = new int[sizes.length];
    bStrides = new int[sizes.length];
    outStrides = new int[sizes.length];
    sizes[0] = 1;
    sizes[1] = 1;
  }

  /** Puts a loop around those so far. Unless summed over, it is the result's new first axis. */
  void wrap(int size, int aStride, int bStride, boolean summed) {
    if (size == 1) {
      return;
    }
    int outStride = summed ? 0 : cells;
    cells *= summed ? 1 : size;
    work *= size;
    int top = levels - 1;
    if (top >= 0
        && aStride == aStrides[top] * sizes[top]
        && bStride == bStrides[top] * sizes[top]
        && outStride == outStrides[top] * sizes[top]) {
      sizes[top] *= size;
      return;
    }
    checkedLevel = checkedLevel < 0 && work / size >= TASK_WORK ? levels : checkedLevel;
    sizes[levels] = size;
    aStrides[levels] = aStride;
    bStrides[levels] = bStride;
    outStrides[levels++] = outStride;
  }

  double[] run(double[] a, double[] b) {
    double[] out = new double[cells];
    int top = Math.max(1, levels - 1);
    int split = work < 2 * TASK_WORK ? -1 : splitLevel();
    if (split < 0) {
      loop(top, sizes, a, 0, b, 0, out, 0);
      return out;
    }
    int step = (int) Math.max(split == 0 ? MIN_RUN : 1, sizes[split] * (TASK_WORK / work));
    Parallel.forEach(
        (sizes[split] - 1) / step + 1,
        work,
        task -> {
          int from = task * step;
          int[] part = sizes.clone();
          part[split] = Math.min(step, sizes[split] - from);
          loop(
              top,
              part,
              a,
              from * aStrides[split],
              b,
              from * bStrides[split],
              out,
              from * outStrides[split]);
        });
    return out;
  }

  /** Returns the outermost loop that is not summed: tasks that divide it share no result cell. */
  private int splitLevel() {
    int level = levels - 1;
    while (level >= 0 && outStrides[level] == 0) {
      level--;
    }
    return level;
  }

  private void loop(
      int level, int[] counts, double[] a, int aAt, double[] b, int bAt, double[] out, int outAt) {
    int aStride = aStrides[level];
    int bStride = bStrides[level];
    int outStride = outStrides[level];
    for (int i = counts[level]; i > 0; i--, aAt += aStride, bAt += bStride, outAt += outStride) {
      if (level == checkedLevel) {
        Parallel.checkInterrupt();
      }
      if (level > 1) {
        loop(level - 1, counts, a, aAt, b, bAt, out, outAt);
      } else {
        innermost(counts[0], a, aAt, b, bAt, out, outAt);
      }
    }
  }

  private void innermost(
      int count, double[] a, int aAt, double[] b, int bAt, double[] out, int outAt) {
    int bStride = bStrides[0];
    if (outStrides[0] == 0) {
      out[outAt] +=
          bStride == 1 ? Vectors.dot(a, aAt, b, bAt, count) : dot(count, a, aAt, b, bAt, bStride);
    } else if (bStride == 0) {
      if (b[bAt] != 0) {
        Vectors.axpy(b[bAt], a, aAt, out, outAt, count);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[outAt + i] += a[aAt + i] * b[bAt + i * bStride];
      }
    }
  }

  private static double dot(int count, double[] a, int aAt, double[] b, int bAt, int bStride) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += a[aAt + i] * b[bAt + i * bStride];
    }
    return sum;
  }
}
