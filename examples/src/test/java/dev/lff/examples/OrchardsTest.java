package dev.lff.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lff.core.Continuous;
import dev.lff.core.Lff;
import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.JunctionTree;
import dev.lff.inference.Posterior;
import dev.lff.io.model.LffFile;
import dev.lff.io.network.NetworkReader;
import dev.lff.io.table.Table;
import dev.lff.network.ObservedNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrchardsTest {
  private static final Path TABLE = Path.of("tables/orchards.csv");
  private static final ObservedNetwork MODEL =
      NetworkReader.create().withData(Table.read(TABLE)).read(Path.of("networks/orchards.bn"));
  private static final Posterior POSTERIOR =
      JunctionTree.compile(MODEL.network()).infer(MODEL.evidence());

  /** The coefficients are typical, gain, and each farm's departure from typical. */
  private static final int SIZE = 10;

  /** Integrates the coefficients out by dense algebra, on a grid of the two scales. */
  @Test
  void thePosteriorAgreesWithAGrid() throws IOException {
    List<String[]> trees =
        Files.readAllLines(TABLE).stream().skip(1).map(line -> line.split(",", -1)).toList();
    List<String> farms = trees.stream().map(tree -> tree[0]).distinct().toList();
    double meanWater =
        trees.stream().mapToDouble(tree -> Double.parseDouble(tree[1])).average().orElseThrow();
    RealMatrix gram = MatrixUtils.createRealMatrix(SIZE, SIZE);
    RealVector products = unit(0).mapMultiply(0);
    double squares = 0;
    Map<String, RealVector> linear = new HashMap<>(Map.of("typical", unit(0), "gain", unit(1)));
    for (int i = 0; i < trees.size(); i++) {
      String[] tree = trees.get(i);
      RealVector level = unit(0).add(unit(2 + farms.indexOf(tree[0])));
      RealVector row = level.combine(1, Double.parseDouble(tree[1]) - meanWater, unit(1));
      linear.put("level[" + tree[0] + "]", level);
      if (tree[2].matches("[0-9.]+")) {
        double y = Double.parseDouble(tree[2]) - 40;
        gram = gram.add(row.outerProduct(row));
        products = products.combine(1, y, row);
        squares += y * y;
      } else {
        linear.put("harvest[" + (i + 1) + "]", row);
      }
    }

    Map<String, double[]> sums = new HashMap<>();
    for (double between = 0.1; between < 45; between += 0.2) {
      for (double noise = 1; noise < 8; noise += 0.15) {
        double[] precisions = new double[SIZE];
        Arrays.fill(precisions, 1 / (between * between));
        precisions[0] = 1.0 / 400;
        precisions[1] = 1.0 / 25;
        double variance = noise * noise;
        LUDecomposition precision =
            new LUDecomposition(
                gram.scalarMultiply(1 / variance)
                    .add(MatrixUtils.createRealDiagonalMatrix(precisions)));
        RealMatrix covariance = precision.getSolver().getInverse();
        RealVector mean = covariance.operate(products).mapDivide(variance);
        double prior = 2 / (100 * Math.PI) * Math.exp(-(between * between + variance) / 200);
        double likelihood =
            Math.exp(-0.5 * (squares - mean.dotProduct(products)) / variance)
                / Math.sqrt(Math.pow(2 * Math.PI * variance, 57) * precision.getDeterminant())
                / (20 * 5 * Math.pow(between, 8));
        double mass = 0.2 * 0.15 * prior * likelihood;
        add(sums, "between", mass, between, 0);
        add(sums, "noise", mass, noise, 0);
        linear.forEach(
            (name, row) ->
                add(
                    sums,
                    name,
                    mass,
                    40 * row.getEntry(0) + row.dotProduct(mean),
                    row.dotProduct(covariance.operate(row))
                        + (name.startsWith("harvest") ? variance : 0)));
      }
    }

    assertThat(POSTERIOR.converged()).isTrue();
    assertThat(POSTERIOR.variables()).hasSize(sums.size());
    sums.forEach(
        (name, sum) -> {
          ContinuousMarginal found = POSTERIOR.marginal(MODEL.network().continuous(name));
          double mean = sum[1] / sum[0];
          double sd = Math.sqrt(sum[2] / sum[0] - mean * mean);
          assertThat(found.mean()).as(name).isCloseTo(mean, within(1e-4 * sd));
          assertThat(found.standardDeviation()).as(name).isCloseTo(sd, within(1e-4 * sd));
          assertThat(POSTERIOR.logEvidence()).isCloseTo(Math.log(sum[0]), within(1e-4));
        });
  }

  private static RealVector unit(int position) {
    return MatrixUtils.createRealIdentityMatrix(SIZE).getRowVector(position);
  }

  private static void add(
      Map<String, double[]> sums, String name, double mass, double mean, double variance) {
    double[] sum = sums.computeIfAbsent(name, unused -> new double[3]);
    sum[0] += mass;
    sum[1] += mass * mean;
    sum[2] += mass * (mean * mean + variance);
  }

  @Test
  @Tag("slow")
  void aSavedJointIntegratesToItsMarginal(@TempDir Path folder) {
    Continuous gain = MODEL.network().continuous("gain");
    Continuous noise = MODEL.network().continuous("noise");
    Lff joint = POSTERIOR.joint(gain, noise);
    LffFile.write(joint, folder.resolve("joint.json"));
    Lff loaded = LffFile.read(folder.resolve("joint.json"));

    ContinuousMarginal marginal = POSTERIOR.marginal(gain);
    double x = marginal.quantile(0.3);
    Map<Variable, Double> point = Map.of(gain, x, noise, POSTERIOR.marginal(noise).mean());
    assertThat(loaded.evaluate(point)).isEqualTo(joint.evaluate(point));
    assertThat(loaded.integrate(noise).evaluate(x))
        .isCloseTo(marginal.density(x), withinPercentage(1));
  }
}
