package dev.lff.io.network;

import static dev.lff.io.network.NetworkFormat.BIF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Variable;
import dev.lff.io.InputException;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BifTest {
  private static final String PARENTS =
      """
      network "a test" { property author = "a; b" (c); }
      variable A { type discrete [ 2 ] { a0, a1 }; } probability ( A ) { table 0.5, 0.5; }
      variable B { type discrete [ 2 ] { b0, b1 }; } probability ( B ) { table 0.5, 0.5; }
      variable C { type discrete [ 2 ] { c0, c1 }; }
      """;

  private static double[] cells(Network network, String name) {
    return ((ProbabilityTable) network.conditional(network.variable(name))).probabilities();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(C | A, B) { (a1, b0) .3, .7; (a0, b0) .1, .9; (a1, b1) .4, .6; (a0, b1) .2, .8; }",
        "(C | A, B) { (a0, b0) .1, .9; default .4, .6; (a0, b1) .2, .8; (a1, b0) 3e-1, .7; }",
        "(\"C\" \"A\" \"B\") { table .1 .2 .3 .4 // c0\n .9 .8 .7 .6 /* c1 */; }"
      })
  void everyLayoutGivesTheSameTable(String block) {
    assertThat(cells(BIF.parse(PARENTS + "probability " + block), "C"))
        .containsExactly(new double[] {.1, .9, .2, .8, .3, .7, .4, .6}, within(1e-15));
  }

  @Test
  void statesStayNamesInTheirOrderAndRoundedRowsAreNormalised() {
    Network network =
        BIF.parse(
            """
            probability ( S ) { table 0.111, 0.111, 0.111, 0.111, 0.111, 0.111, 0.111, 0.111, 0.111; }
            variable S {
              type discrete[9] { very High, None, NA, 1, 0, "(1,999, 20]", <5, Größe, a/b+ };
            }
            """);
    assertThat(network.variables())
        .containsExactly(
            Variable.discrete(
                "S", "very High", "None", "NA", "1", "0", "(1,999, 20]", "<5", "Größe", "a/b+"));
    assertThat(cells(network, "S")[4]).isCloseTo(1 / 9.0, within(1e-15));
  }

  // A tilde stands for a line break.
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          probability (C | A) {~(a0) 1, 0;~}             @ 5:14 @ C lacks the row for A=a1
          probability (C | A) {~(a0) 1, 0;~(a0) 1, 0;}   @ 7:1  @ already has the row for A=a0
          probability (C | A) {~(a0) 0.5, 0.4;}          @ 6:1  @ sum to 0.9
          probability (C | A) {~(a0) 1.5, -0.5;}         @ 6:1  @ between 0 and 1
          probability (C | A) {~(a0) 1, 0, 0;}           @ 6:1  @ expected 2 probabilities, but found 3
          probability (C | A) {~(a0) NaN, 1;}            @ 6:6  @ expected a number
          probability (C | A) {~(a2) 1, 0;}              @ 6:2  @ A has no state 'a2'
          probability (C | A, B) {~(a0) 1, 0;}           @ 6:1  @ one state for each of [A, B]
          probability (C | A, A) { default 1, 0; }       @ 5:14 @ A is listed twice
          probability (C | Aa) { default 1, 0; }         @ 5:18 @ did you mean 'A'?
          probability (C | C) { default 1, 0; }          @ 5:14 @ cycle: C -> C
          probability (C | A) { table 1, 0; }            @ 5:23 @ needs 4 probabilities
          probability (C) { table 1, 0 }                 @ 5:30 @ expected ';'
          probability (C) { table 1, 0;                  @ 5:30 @ found the end of the file
          probability (A) { table 1, 0; }                @ 5:14 @ already has a distribution on line 2
          // nothing                                     @ 4:10 @ C has no distribution
          /* nothing                                     @ 5:1  @ never closed
          variable D { type discrete [3] {a, b}; }       @ 5:29 @ announces 3 states, but lists 2
          variable D { type continuous; }                @ 5:19 @ expected 'discrete'
          """)
  void reportsTheCauseAndItsPlace(String text, String place, String cause) {
    assertThatThrownBy(() -> BIF.parse(PARENTS + text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("<text>:" + place + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void aVastTableIsRefusedBeforeItIsAllocated() {
    List<String> names = IntStream.range(0, 70).mapToObj(i -> "P" + i).toList();
    StringBuilder text = new StringBuilder(PARENTS);
    names.forEach(name -> text.append("variable " + name + " { type discrete [2] {a, b}; }\n"));
    text.append("probability (C | " + String.join(", ", names) + ") { default 1, 0; }");
    assertThatThrownBy(() -> BIF.parse(text.toString())).hasMessageContaining("past the limit");
  }
}
