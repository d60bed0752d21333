package dev.lff.inference.internal.circuit;

import java.util.Arrays;

/** Collects a constant and multiples of formulas, and merges the terms that agree. */
public final class Sum {
  /** A longer sum stays one operand, or a running total would take quadratic room. */
  private static final int LONGEST_MERGED = 64;

  /** A sum that is this small a part of its terms is rounding, and stands for a tie. */
  public static final double TIE = 4 * Math.ulp(1.0);

  private final Circuit circuit;
  private Formula[] terms = new Formula[4];
  private double[] multiples = new double[4];
  private int size;
  private double constant;
  private double magnitude;

  Sum(Circuit circuit) {
    this.circuit = circuit;
  }

  public Sum plus(double value) {
    constant += value;
    magnitude += Math.abs(value);
    return this;
  }

  public Sum plus(Formula term) {
    return plus(1, term);
  }

  public Sum minus(Formula term) {
    return plus(-1, term);
  }

  /** Adds a multiple of a formula. A multiple of 0 adds nothing, even of an infinite one. */
  public Sum plus(double multiple, Formula term) {
    return plus(multiple, term, LONGEST_MERGED);
  }

  /** As {@link #plus(double, Formula)}, and takes a sum apart however long it is. */
  public Sum plusTermsOf(double multiple, Formula term) {
    return plus(multiple, term, Integer.MAX_VALUE);
  }

  private Sum plus(double multiple, Formula term, int longest) {
    if (multiple == 0) {
      return this;
    }
    if (term.isConstant() || (term.op == Op.SUM && term.operands.length <= longest)) {
      plus(multiple * term.constant);
      for (int i = 0; i < term.operands.length; i++) {
        append(multiple * term.coefficients[i], term.operands[i]);
      }
    } else {
      append(multiple, term);
    }
    return this;
  }

  /** Adds the product of two formulas. */
  public Sum plus(Formula multiple, Formula term) {
    return multiple.isConstant()
        ? plus(multiple.constant, term)
        : plus(circuit.times(multiple, term));
  }

  private void append(double multiple, Formula term) {
    if (size == terms.length) {
      terms = Arrays.copyOf(terms, 2 * size);
      multiples = Arrays.copyOf(multiples, 2 * size);
    }
    terms[size] = term;
    multiples[size++] = multiple;
  }

  public Formula build() {
    if (!Double.isFinite(constant)) {
      return circuit.constant(constant);
    }
    constant = Math.abs(constant) < TIE * magnitude ? 0 : constant;
    long[] order = new long[size];
    for (int i = 0; i < size; i++) {
      order[i] = (long) terms[i].id << Integer.SIZE | i;
    }
    Arrays.sort(order);
    Formula[] operands = new Formula[size];
    double[] coefficients = new double[size];
    int count = 0;
    for (int i = 0; i < size; ) {
      Formula term = terms[(int) order[i]];
      double multiple = 0;
      for (; i < size && terms[(int) order[i]].id == term.id; i++) {
        multiple += multiples[(int) order[i]];
      }
      if (multiple != 0) {
        operands[count] = term;
        coefficients[count++] = multiple;
      }
    }
    if (count == 0) {
      return circuit.constant(constant);
    }
    return count == 1 && constant == 0 && coefficients[0] == 1
        ? operands[0]
        : circuit.sum(constant, Arrays.copyOf(coefficients, count), Arrays.copyOf(operands, count));
  }
}
