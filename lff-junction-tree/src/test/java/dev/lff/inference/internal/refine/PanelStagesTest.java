package dev.lff.inference.internal.refine;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.inference.internal.grid.Grid;
import dev.lff.inference.internal.grid.Panel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The stages that lay out, judge and change panels without a network. */
class PanelStagesTest {
  private static final Panel PANEL = new Panel(-1, 1, 12, false);

  private static double[] values(Panel panel, DoubleUnaryOperator f) {
    return IntStream.range(0, panel.size()).mapToDouble(panel::node).map(f).toArray();
  }

  @Test
  void aLowPolynomialIsNotRough() {
    assertThat(Roughness.of(PANEL, values(PANEL, x -> 2 + x * x * x)).missing()).isLessThan(1e-13);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2, 4})
  void aSeriesDecaysAsItsNearestPoleDictates(double pole) {
    double bernstein = pole - Math.sqrt(pole * pole - 1);
    Roughness roughness = Roughness.of(PANEL, values(PANEL, x -> 1 / (pole - x)));
    assertThat(roughness.decay()).isCloseTo(bernstein, within(0.05 * bernstein));
  }

  @Test
  void aJumpIsRougherThanAKinkAndThatThanAWave() {
    assertThat(
            List.<DoubleUnaryOperator>of(
                    x -> 2 + Math.sin(x), x -> 2 + Math.abs(x - 0.3), x -> x < 0.3 ? 1 : 3)
                .stream()
                .map(f -> Roughness.of(PANEL, values(PANEL, f)).missing()))
        .isSorted();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
  void aBellsPanelsIntegrateItToTheTolerance(double tolerance) {
    NormalDistribution normal = new NormalDistribution(100, 0.01);
    Ends line = new Ends(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    Grid grid =
        new Grid(new double[0], new Layout(tolerance, 1).bell(100, 0.01, line).orElseThrow());
    double mass =
        IntStream.range(0, grid.size())
            .mapToDouble(i -> grid.weight(i) * normal.density(grid.node(i)))
            .sum();
    assertThat(mass).isCloseTo(1, within(tolerance));
  }

  @Test
  void aBellNeedsRoomInTheSupport() {
    assertThat(new Layout(1e-4, 1).bell(1, 1, new Ends(0, POSITIVE_INFINITY))).isEmpty();
  }

  @Test
  void aSideGrowsToTheEndOfTheSupportAndNoFurther() {
    List<Panel> panels = new ArrayList<>(List.of(PANEL));
    for (int i = 0; i < 5; i++) {
      new Side(-1, -5.5).append(panels, 2, 4);
    }
    assertThat(panels)
        .containsExactly(new Panel(-5.5, -3, 4, false), new Panel(-3, -1, 4, false), PANEL);
  }

  @Test
  void onlyPanelsWithALargeShareGetDenser() {
    Panel quiet = new Panel(1, 2, 6, false);
    Grid grid = new Grid(new double[0], List.of(PANEL, quiet, new Panel(2, 3, 6, false)));
    assertThat(PanelRefinement.denser(grid, new double[] {1, 0.01, 1}).panels())
        .containsExactly(
            new Panel(-1, 0, 9, false),
            new Panel(0, 1, 9, false),
            quiet,
            new Panel(2, 3, 9, false));
  }
}
