package dev.lff.examples;

import dev.lff.regression.Dataset;
import dev.lff.regression.Prediction;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Learns the labels along the noisy spiral of Böhmer and Obermayer (2015), section 4.1. */
public final class Spiral {
  private Spiral() {}

  /** Prints the error on new points, without and with inputs that are mere noise. */
  public static void main(String[] arguments) {
    for (int noiseInputs : new int[] {0, 8}) {
      System.out.printf("%d noise inputs: RMSE %.3f%n", noiseInputs, error(noiseInputs));
    }
  }

  /** Fits 1,000 points and returns the RMSE on 1,000 new ones. */
  static double error(int noiseInputs) {
    Dataset training = sample(1000, noiseInputs, new Random(1));
    RegressionModel model = BayesianTrainer.builder().build().fit(training, "label");
    return rmse(model, sample(1000, noiseInputs, new Random(2)));
  }

  /** Three turns, with noise that grows outwards, labelled by two periods of a sine. */
  private static Dataset sample(int rows, int noiseInputs, Random random) {
    double[] x = new double[rows];
    double[] y = new double[rows];
    double[] label = new double[rows];
    for (int row = 0; row < rows; row++) {
      double t = (row + 1.0) / rows;
      x[row] = 6 * t * Math.cos(6 * Math.PI * t) + t / 2 * random.nextGaussian();
      y[row] = 6 * t * Math.sin(6 * Math.PI * t) + t / 2 * random.nextGaussian();
      label[row] = Math.sin(4 * Math.PI * t);
    }
    Dataset.Builder data = Dataset.builder().add("x", x).add("y", y).add("label", label);
    for (int k = 1; k <= noiseInputs; k++) {
      data.add("noise" + k, DoubleStream.generate(random::nextGaussian).limit(rows).toArray());
    }
    return data.build();
  }

  private static double rmse(RegressionModel model, Dataset data) {
    double[] labels = data.values(model.target());
    List<Prediction> predictions = model.predict(data);
    double squares = 0;
    for (int row = 0; row < labels.length; row++) {
      squares += Math.pow(labels[row] - predictions.get(row).mean(), 2);
    }
    return Math.sqrt(squares / labels.length);
  }
}
