package dev.lff.io.network;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.io.InputException;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XdslTest {
  static final String SAMPLE =
      """
      <smile version="1.0" id="ward"><properties/><algparams/><nodes>
      <cpt id="Flu"><state id="mild"/><state id="none"/><state id="bad" label="x"/>
        <probabilities>0.2 0.7 0.1</probabilities><property id="note">text</property></cpt>
      <deterministic id="Ill"><state id="yes"/><state id="no"/><parents>Flu</parents>
        <resultingstates>yes no yes</resultingstates></deterministic>
      <noisymax id="Fever"><state id="high"/><state id="low"/><state id="none"/>
        <parents>Flu Ill</parents><strengths>2 0 1 0 1</strengths>
        <parameters>.6 .3 .1  .1 .5 .4  0 0 1  .2 .1 .7  0 0 1  .01 .04 .95</parameters></noisymax>
      </nodes><observationcost><node id="Flu"><cost>2</cost></node></observationcost>
      <extensions><genie name="ward"><node id="Flu"><name>Influenza</name></node></genie></extensions>
      </smile>
      """;

  private static Network read(String text) {
    return Xdsl.read(new Source("f", text));
  }

  private static double[] cells(String text, String name) {
    Network network = read(text);
    return ((ProbabilityTable) network.conditional(network.variable(name))).probabilities();
  }

  @Test
  void deterministicNodesAreReadAndWritten() {
    assertThat(cells(SAMPLE, "Ill")).containsExactly(1, 0, 0, 1, 1, 0);
    assertThat(Xdsl.write(read(SAMPLE))).contains("<resultingstates>yes no yes</resultingstates>");
  }

  @Test
  void noisyMaxAgreesWithEnumeratingItsDraws() {
    double[][] flu = {{.1, .5, .4}, {0, 0, 1}, {.6, .3, .1}};
    double[][] ill = {{.2, .1, .7}, {0, 0, 1}};
    double[] leak = {.01, .04, .95};
    double[] expected = new double[18];
    for (int row = 0; row < 6; row++) {
      for (int draws = 0; draws < 27; draws++) {
        int a = draws / 9;
        int b = draws / 3 % 3;
        int c = draws % 3;
        expected[3 * row + Math.min(a, Math.min(b, c))] +=
            flu[row / 2][a] * ill[row % 2][b] * leak[c];
      }
    }
    assertThat(cells(SAMPLE, "Fever")).containsExactly(expected, within(1e-15));
  }

  @Test
  void noisyMaxKeepsARareLeak() {
    assertThat(cells(SAMPLE.replace(".01 .04 .95", "1e-30 0 1"), "Fever")[9]).isEqualTo(1e-30);
  }

  @Test
  void aVastNoisyMaxIsRefused() {
    List<String> causes = IntStream.range(0, 80).mapToObj(i -> "C" + i).toList();
    String nodes =
        causes.stream()
            .map(id -> "<cpt id='" + id + "'><state id='a'/><state id='b'/>")
            .map(start -> start + "<probabilities>1 0</probabilities></cpt>")
            .collect(joining("", "<nodes>", ""));
    String text = SAMPLE.replace("<nodes>", nodes).replace("Flu Ill", String.join(" ", causes));
    assertThatThrownBy(() -> read(text)).hasMessageContaining("f:6:1: the table of Fever takes");
  }

  @Test
  void parentsAreWrittenFirst() {
    Network network =
        NetworkFormat.BN.parse("B {n, y} ~ bernoulli(A / 2)\nA {n, y} ~ bernoulli(0.5)");
    assertThat(Xdsl.write(network)).containsSubsequence("id=\"A\"", "id=\"B\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          </nodes>; <decision id="Treat"/></nodes>; 9; <decision> 'Treat' is not supported
          </nodes>; <equation id="Dose"/></nodes>; 9; <equation> 'Dose' is not supported
          noisymax; noisyadder; 6; <noisyadder> 'Fever' is not supported
          </smile>; <dynamic numslices="3"/></smile>; 11; <dynamic> is not supported
          <cpt id="Flu"; <cpt dynamic="plate" id="Flu"; 2; Flu is a dynamic node
          yes no yes; yes no; 5; needs 3 resulting states
          yes no yes; yes no yas; 5; did you mean 'yes'
          2 0 1 0 1; 2 0 0 0 1; 7; each state of Flu once
          2 0 1 0 1; 2 0 1; 7; needs 5 strengths
          .7  0 0 1; .7  0 1 0; 8; the weakest state of Ill
          .95; .5; 8; in column 6
          .95; ''; 8; needs 18 parameters
          smile; BIF; 1; expected <smile>
          """)
  void refusesByNameAndLine(String from, String to, int line, String problem) {
    assertThatThrownBy(() -> read(SAMPLE.replace(from, to)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f:" + line + ":")
        .hasMessageContaining(problem);
  }
}
