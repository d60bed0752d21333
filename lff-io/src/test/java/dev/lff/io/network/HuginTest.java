package dev.lff.io.network;

import static dev.lff.io.network.NetworkFormat.BN;
import static dev.lff.io.network.TextFormat.HUGIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Variable;
import dev.lff.inference.ContinuousMarginal;
import dev.lff.inference.JunctionTree;
import dev.lff.io.InputException;
import dev.lff.network.Conditional;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HuginTest {
  static final String MIXED =
      """
      net { node_size = (80 40); HR_Desc = "50% \\"sure\\";" " more"; }
      node A { states = ("a0" "a1"); position = (-10 20); } % note
      discrete node B { label = "}"; states = ("<5" "Größe" "None"); }
      node C { states = ("no" "yes"); }
      continuous node X { }
      continuous node Y { }
      continuous node Z { }
      potential (A) { data = (0.5 5e-1); experience = 10; }
      potential (B |) { data = (.2 .3 .5); model_nodes = (); model_data = (); }
      potential (C | B A) { data = (((.1 .9)(.2 .8)) ((.3 .7)(.4 .6)) ((.5 .5)(1 0))); }
      potential (X) { data = normal (1, 4); }
      potential (Y | X A) { data = (normal(-1+2e0*X, 9) normal (3 - X, 5)); }
      potential (Z | X) { data = normal (2 * X + -1.5, 0); }
      """;

  private static final String PARENTS =
      """
      node A { states = ("a0" "a1"); } potential (A) { data = (1 0); }
      continuous node X { } potential (X) { data = normal (0, 1); }
      """;

  private static void assertMoments(
      Network network, String name, String finding, double mean, double variance) {
    ContinuousMarginal marginal =
        JunctionTree.compile(network)
            .infer(EvidenceFormat.parse(network, List.of(finding)))
            .marginal(Variable.real(name));
    assertThat(marginal.mean()).isCloseTo(mean, within(1e-3));
    assertThat(marginal.standardDeviation()).isCloseTo(Math.sqrt(variance), within(1e-3));
  }

  @Test
  void theFirstParentVariesSlowest() {
    Network network = HUGIN.read(MIXED);
    ProbabilityTable table = (ProbabilityTable) network.conditional(network.variable("C"));
    assertThat(table.selectors())
        .containsExactly(
            Variable.discrete("B", "<5", "Größe", "None"), Variable.discrete("A", "a0", "a1"));
    assertThat(table.probabilities())
        .containsExactly(
            new double[] {.1, .9, .2, .8, .3, .7, .4, .6, .5, .5, 1, 0}, within(1e-15));
  }

  @Test
  void aNormalHasAVarianceAndIsDeterministicWithoutOne() {
    Network read = HUGIN.read(MIXED);
    for (Network network : List.of(read, HUGIN.read(HUGIN.write(read)))) {
      assertMoments(network, "Y", "A=a0", 1, 16 + 9);
      assertMoments(network, "Y", "A=a1", 2, 4 + 5);
      assertMoments(network, "Z", "A=a1", 0.5, 16);
      assertThat(network.conditional(network.variable("Z")))
          .isInstanceOf(Conditional.Deterministic.class);
    }
  }

  @Test
  void aVarianceKeepsItsDigits() {
    String text = "continuous node X { } potential (X) { data = normal (0, 0.49); }";
    assertThat(HUGIN.write(HUGIN.read(text))).contains("normal ( 0.0, 0.49 )");
  }

  @Test
  void readsAClassAndNamesStatesThatHaveNoLabels() {
    Network network =
        HUGIN.read(
            """
            class Plant {
              inputs = (); outputs = (N);
              node N { states = ("" ""); subtype = number; state_values = (-1 2.5); }
              node I { states = ("" ""); subtype = interval; state_values = (0 1 infinity); }
              node light-on { subtype = boolean; states = ("" ""); }
              node E { states = ("say \\"a\\"" ""); }
              potential (N) { data = (1 0); } potential (I) { data = (1 0); }
              potential (light-on) { data = (1 0); } potential (E) { data = (1 0); }
            }
            """);
    assertThat(network.variables())
        .containsExactly(
            Variable.discrete("N", "-1", "2.5"),
            Variable.discrete("I", "0 - 1", "1 - infinity"),
            Variable.discrete("light-on", "false", "true"),
            Variable.discrete("E", "say \"a\"", "1"));
  }

  // A tilde stands for a line break; $C declares a discrete C, and $Y a continuous Y.
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          decision D { states = ("a"); }                           @ 3 @ kind 'decision' is not supported
          ~utility U { }                                           @ 4 @ kind 'utility' is not supported
          discrete function F { }                                  @ 3 @ kind 'function' is not supported
          instance I : Plant () { }                                @ 3 @ kind 'instance' is not supported
          node D { }                                               @ 3 @ needs at least one state
          node D { states = (a b); }                               @ 3 @ needs double quotes
          node D { states = ("a" "a"); }                           @ 3 @ 'a' twice
          node D { states = ("a~"); }                              @ 3 @ not closed
          continuous node D { states = ("a"); }                    @ 3 @ but has states
          $C                                                       @ 3 @ C has no distribution
          $C potential (C) { }                                     @ 3 @ without 'data'
          $C potential (C A) { data = (1 0 0 0); }                 @ 3 @ joint potential
          $C potential (C) { data = (1 0);~model_data = (A + 1); } @ 4 @ 'model_data' is not supported
          $C potential (C) { data = (1 0);~data = (0 1); }         @ 4 @ given twice
          $C potential (C | A) { data = ((1 0)~(.5 .4)); }         @ 4 @ A=a1: the probabilities sum to 0.9
          $C potential (C | A) { data = (1 0); }                   @ 3 @ needs 4 probabilities, but has 2
          $C potential (C | A) { data = ((1 0)~(1 0); }            @ 4 @ close the '(' of line 3
          $C potential (C | Aa) { data = (1 0); }                  @ 3 @ did you mean 'A'?
          $C potential (C | C) { data = (1 0 1 0); }               @ 3 @ cycle: C -> C
          $C potential (C | X) { data = (1 0); }                   @ 3 @ the continuous parent X
          $C potential (C) { data = (1 0 normal (0, 1)); }         @ 3 @ cannot be normal
          $Y potential (Y) { data = (1 normal (0, 1)); }           @ 3 @ not numbers
          $Y potential (Y) { data = normal (0,~-1); }              @ 4 @ cannot be negative
          $Y potential (Y) { data = normal (~X, 1); }              @ 4 @ X is not a continuous parent
          $Y potential (Y | X) { data = normal (X * X, 1); }       @ 3 @ linear
          $Y potential (Y | A) { data = normal (0, 1); }           @ 3 @ needs 2 normal distributions
          """)
  void reportsTheCauseAndItsLine(String text, int line, String cause) {
    String whole =
        text.replace("$C", "node C { states = (\"c0\" \"c1\"); }")
            .replace("$Y", "continuous node Y { }")
            .replace('~', '\n');
    assertThatThrownBy(() -> HUGIN.read(PARENTS + whole))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("<text>:" + line + ":")
        .hasMessageContaining(cause);
  }

  @Test
  void multipliesOutWhatIsLinearForEachStateOfTheDiscreteParents() {
    Network network =
        BN.parse(
            """
            A {a0, a1} ~ bernoulli(0.5)
            X ~ normal(0, 1)
            Y ~ normal(-(X - 4) / 2 + (A == a1) * 3 * X, 2 + A)
            """);
    assertThat(HUGIN.write(network))
        .containsSubsequence("normal ( 2.0 - 0.5 * X, 4.0 )", "normal ( 2.0 + 2.5 * X, 9.0 )");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          Y ~ normal(X * X, 1)               @ 'Y'     @ nonlinear
          Y = 1 / X                          @ 'Y'     @ nonlinear
          Y = abs(X)                         @ 'Y'     @ nonlinear
          Y = X / 0                          @ 'Y'     @ not finite
          Y ~ normal(0, 1 + X)               @ 'Y'     @ variance depends
          Y ~ normal(0, 1e-200)              @ 'Y'     @ no variance
          Y ~ normal(0, 1) T[0, ]            @ 'Y'     @ truncation
          Y ~ poisson(2)                     @ 'Y'     @ normal
          Y {a, b} ~ bernoulli(inv_logit(X)) @ 'Y'     @ continuous parent X
          Größe ~ normal(0, 1)               @ 'Größe' @ ASCII
          "a b" ~ normal(0, 1)               @ 'a b'   @ ASCII
          Y {"a\\b", c} ~ bernoulli(0.5)     @ 'Y'     @ backslash
          Y {"", c} ~ bernoulli(0.5)         @ 'Y'     @ empty
          """)
  void refusesToWriteWhatItCannotHold(String statement, String name, String cause) {
    Network network = BN.parse("X ~ normal(0, 1)\n" + statement);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HUGIN.write(network))
        .withMessageContainingAll(name, cause);
  }
}
