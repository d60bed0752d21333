package dev.lff.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.io.table.Table;
import dev.lff.regression.Prediction;
import dev.lff.regression.RegressionModel;
import dev.lff.regression.bayesian.BayesianTrainer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The table of houses is synthetic, so a fit can be held to the formula that made it. */
class HousesTest {
  private static final double NOISE = 10;
  private static final RegressionModel MODEL =
      BayesianTrainer.builder()
          .build()
          .fit(Table.read(Path.of("tables", "houses.csv")).toDataset(), "price");

  private static double price(double area, double age, double districtRate) {
    return districtRate * area * (0.7 + 0.3 * Math.exp(-age / 30));
  }

  @Test
  void theOffersArePricedByTheFormula() {
    Table offers = Table.read(Path.of("tables", "offers.csv"));
    List<Prediction> predictions = MODEL.predict(offers.toInputs(MODEL.inputs()));
    double[] expected = {price(70, 45, 4), price(120, 10, 3), price(150, 30, 2)};
    assertThat(predictions.stream().mapToDouble(Prediction::mean).toArray())
        .containsExactly(expected, within(NOISE));
    assertThat(predictions)
        .allSatisfy(p -> assertThat(p.standardDeviation()).isCloseTo(NOISE, within(3.0)));
  }

  @Test
  void theNumberOnTheDoorDoesNotMatter() {
    assertThat(MODEL.explain().effects())
        .filteredOn(effect -> effect.importance() < 0.002)
        .extracting(effect -> effect.input().name())
        .containsExactly("door");
  }
}
