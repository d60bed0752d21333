package dev.lff.regression.bayesian;

import java.util.List;

/**
 * A weighted product of factors.
 *
 * @param factors for each input, the coefficients of plain cosines or the values at its states
 */
record Term(double weight, List<double[]> factors) {}
