package dev.lff.inference.internal.integral;

/**
 * The Gauss-Lobatto rule of 13 nodes. Its nodes include the ends, where a {@link Scan} has put
 * every peak. Its error comes from the decay of the Legendre coefficients, as by Berntsen and
 * Espelid (1991).
 */
final class LobattoRule {
  static final int SIZE = 13;

  /** From 0 to 1. */
  static final double[] NODES = new double[SIZE];

  static final double[] WEIGHTS = new double[SIZE];

  /** The last two degrees, and two that are four lower. */
  private static final int[] DEGREES = {SIZE - 1, SIZE - 2, SIZE - 5, SIZE - 6};

  private static final double[][] NULL_RULES = new double[DEGREES.length][SIZE];

  /** Coefficients that fall less than this over four degrees may be those of a kink. */
  private static final double SLOW_DECAY = 0.2;

  private static final double MOST_GAIN = 0.01;

  static {
    int n = SIZE - 1;
    for (int i = 0; i < SIZE; i++) {
      double x = -Math.cos(Math.PI * i / n);
      for (int step = 0; step < 50; step++) {
        x -= (x * legendre(n, x) - legendre(n - 1, x)) / (SIZE * legendre(n, x));
      }
      NODES[i] = 0.5 * (1 + x);
      WEIGHTS[i] = 1 / (n * SIZE * Math.pow(legendre(n, x), 2));
      for (int k = 0; k < DEGREES.length; k++) {
        NULL_RULES[k][i] = WEIGHTS[i] * Math.sqrt(2 * DEGREES[k] + 1) * legendre(DEGREES[k], x);
      }
    }
  }

  private LobattoRule() {}

  private static double legendre(int degree, double x) {
    double before = 0;
    double value = 1;
    for (int k = 0; k < degree; k++) {
      double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
      before = value;
      value = next;
    }
    return value;
  }

  /** Returns about the error of the rule, from a function's values at the nodes. */
  static double error(double[] values) {
    double last = size(0, values) + size(1, values);
    double decay = last / (SLOW_DECAY * (size(2, values) + size(3, values)));
    return decay < 1 ? last * Math.max(MOST_GAIN, decay * decay) : last;
  }

  private static double size(int rule, double[] values) {
    double sum = 0;
    for (int i = 0; i < SIZE; i++) {
      sum += NULL_RULES[rule][i] * values[i];
    }
    return Math.abs(sum);
  }
}
