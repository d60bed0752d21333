package dev.lff.regression.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  @Test
  void matchesHouseholderAndRefusesADependentRegressor() {
    Random random = new Random(1);
    RealVector labels = new ArrayRealVector(random.doubles(40).toArray());
    RealMatrix design = new Array2DRowRealMatrix(40, 5);
    LeastSquares fit = new LeastSquares(labels.toArray());
    for (int column = 0; column < 5; column++) {
      design.setColumn(column, random.doubles(40).toArray());
      fit = fit.with(design.getColumn(column)).orElseThrow();
    }
    assertThat(fit.with(design.operate(new double[] {1, -2, 0, 3, 1}))).isEmpty();

    RealVector weights = new QRDecomposition(design).getSolver().solve(labels);
    RealMatrix gram = design.transpose().multiply(design).scalarMultiply(1.0 / 40);
    assertThat(fit.weights()).containsExactly(weights.toArray(), within(1e-12));
    assertThat(fit.residual())
        .containsExactly(labels.subtract(design.operate(weights)).toArray(), within(1e-12));
    assertThat(fit.logDeterminant())
        .isCloseTo(Math.log(new LUDecomposition(gram).getDeterminant()), within(1e-10));
  }
}
