package dev.lff.core;

import dev.lff.core.internal.Vectors;
import java.util.stream.IntStream;

/** The integrals of a basis's functions up to any point, and their inverse for a density. */
interface Primitive {
  /** Tabulates a basis, which need not be smooth. */
  static Primitive of(Basis basis) {
    return basis instanceof KroneckerBasis ? new States(basis.size()) : new PanelPrimitive(basis);
  }

  /** Returns the integral of each function up to and including x, which may be any number. */
  double[] upTo(double x);

  /** Returns the x up to which a function has a given share of its positive integral. */
  double quantile(double[] coefficients, double share);

  /** Returns the point for a u in [0, 1); even values of u cover the domain. */
  double point(double u);

  /** Returns the density of such points at x. */
  double crowding(double x);

  /** The sums over states. */
  record States(int size) implements Primitive {
    @Override
    public double[] upTo(double x) {
      return IntStream.range(0, size).mapToDouble(state -> state <= x ? 1 : 0).toArray();
    }

    @Override
    public double quantile(double[] coefficients, double share) {
      double target = share * Vectors.sum(coefficients);
      double sum = 0;
      int found = 0;
      for (int state = 0; state < size; state++) {
        sum += coefficients[state];
        if (coefficients[state] > 0) {
          found = state;
          if (sum >= target) {
            break;
          }
        }
      }
      return found;
    }

    @Override
    public double point(double u) {
      return Math.floor(u * size);
    }

    @Override
    public double crowding(double x) {
      return 1.0 / size;
    }
  }
}
