package dev.lff.io.network;

import static dev.lff.io.network.Models.table;
import static dev.lff.io.network.Models.with;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lff.io.InputException;
import dev.lff.regression.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault in a model or its data gets one message, with the line in each. */
class DataFaultsTest {
  /** The empty line keeps rows and lines apart: row 3 is line 5. */
  private static final String TABLE = "x,gappy,n,g,id;1,4,3,a,1;0,5,2.5,b,2;;-1,,7,c,9";

  // A semicolon stands for a line break, and each text is the body of a loop that is line 2.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          y[i] ~ normal(gapy[i], 1)        | 3:15 | no column 'gapy' in t.csv:1; did you mean 'gappy'? (i = 1)
          y[i] ~ normal(gappy[i], 1)       | 3:15 | gappy[3] is a gap in the data, but its value is needed here (i = 3, t.csv:5)
          y[i] = mean(gappy)               | 3:13 | gappy[3] is a gap in the data, but its value is needed here (i = 1, t.csv:5)
          y[i] = x[i + 1]                  | 3:8  | x[4] is out of range: column 'x' has rows 1 to 3, the last at t.csv:5 (i = 3)
          y[i] = x[i - 1]                  | 3:8  | x[0] is out of range
          y[i] = b[id[i]]                  | 3:8  | b[9] is out of range: the model defines only b[1] and b[2] (i = 3, t.csv:5)
          y[i] = b[n[i] - 1]               | 3:10 | whole number of up to 15 digits, not 1.5 (i = 2, t.csv:3)
          n[i] ~ poisson(1)                | 3:1  | n[2] is a count, so it cannot be observed as 2.5 (t.csv:3)
          x[i] ~ poisson(1)                | 3:1  | x[3] is at least 0, so it cannot be observed as -1 (t.csv:5)
          id[i] ~ bernoulli(0.5)           | 3:1  | id[2] is at most 1, so it cannot be observed as 2 (t.csv:3)
          id[i] ~ binomial(8, 0.5)         | 3:1  | id[3] is at most 8, so it cannot be observed as 9 (t.csv:5)
          x[i] ~ normal(0, 1) T[-0.5, ]    | 3:1  | x[3] is at least -0.5
          g[i] ~ normal(0, 1)              | 3:1  | g[1] is a number, but the data have the word 'a'
          g[i] {a, b} ~ bernoulli(0.5)     | 3:1  | g[3] has no state 'c'; did you mean 'a'? (t.csv:5)
          x[i] {no, yes} ~ bernoulli(0.5)  | 3:1  | x[1] has no state '1'
          y[i] ~ normal(0, x[i])           | 3:8  | sigma of normal must be positive and finite, not 0.0 (i = 2, t.csv:3)
          y[i] ~ bernoulli(n[i])           | 3:8  | p of bernoulli must be between 0 and 1, not 3.0 (i = 1, t.csv:2)
          y[i] = sqrt(x[i])                | 3:8  | sqrt(-1) is not a number (i = 3, t.csv:5)
          y[i] = b[1] * log(x[i])          | 3:8  | is infinite, as log(0) and 1 / 0 are (i = 2, t.csv:3)
          y[i] = 2 * g[i]                  | 3:12 | this is the word 'a'
          y[i] = g[i] < b                  | 3:8  | words have no order
          y[i] = mean(g)                   | 3:8  | column 'g' holds words
          y[i] = mean(x[i])                | 3:13 | mean takes the name of a column
          y[i] = x                         | 3:8  | x is an array, so it needs an index
          y[i] = sum(x)                    | 3:12 | expected a counter
          y[i] = min(k in 2:1, k)          | 3:8  | this min has no terms
          y[i] = sum(i in 1:2, i)          | 3:12 | i is already the counter
          y[i] = b[b[1]]                   | 3:10 | b[1] is a variable, but only data and counters
          y = i                            | 3:1  | y is already defined on line 3 (i = 2)
          if b[1] > 0 { y[i] = 1 }         | 3:4  | b[1] is a variable, but only data and counters
          if x[i] = 1 { y[i] = 1 }         | 3:9  | expected '==' to compare
          else { y[i] = 1 }                | 3:1  | follows no 'if'
          for j in 1:m { y[i, j] = 1 }     | 3:12 | 'm' has no value; give it one, as with --set m=10
          for j in 1:n[i] { y[i, j] = 1 }  | 3:12 | but this is 2.5 (i = 2, t.csv:3)
          for j in 1:2 {                   | 4:2  | '}' to close the '{' of line 2
          observe b[1] = x[i]              | 3:9  | b[1]=1.0 contradicts b[1]=0.0 (i = 2, t.csv:3)
          observe b[i] > x[i]              | 3:9  | there is no variable 'b[3]'
          observe b[1] == x[i]             | 3:14 | expected one of = < <= > >=
          """)
  void reportsBothLines(String text, String place, String cause) {
    String model = "for k in 1:2 { b[k] ~ normal(0, 1) };for i in 1:length(x) {;" + text + ";}";
    assertThatThrownBy(() -> with(TABLE).parse(model.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("<text>:" + place + ": ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for i in 1:1e12 { x[i] = 1 }",
        "for i in 1:2000001 { x[i] = 1 }",
        "for i in 1:1e5 { for j in 1:1e5 { x[i, j] = 1 } }",
        "for i in 1:1e6 { for j in 1:i { x[i, j] = 1 } }",
        "for i in 1:1e7 { for j in 1:1e7 { } }",
        "x = sum(i in 1:1e4, sum(j in 1:1e4, i * j))",
        "for i in 1:sum(j in 1:1e6, sum(k in 1:1e6, 0)) { x[i] = 1 }"
      })
  void refusesWhatWouldUnrollTooFar(String model) {
    assertThatThrownBy(() -> NetworkReader.create().parse(model))
        .hasMessageStartingWith("<text>:1:")
        .hasMessageContaining("limit of 2,000,000 statements or 20,000,000 numbers and names");
  }

  @Test
  void selectorsAndNestingAreLimited() {
    assertThatThrownBy(
            () ->
                NetworkFormat.BN.parse(
                    """
                    m[a] = 0
                    m[b] = 1
                    for k in 1:40 { z[k] {a, b} ~ bernoulli(0.5) }
                    total = sum(k in 1:40, m[z[k]])
                    """))
        .hasMessageStartingWith("<text>:4:26: ")
        .hasMessageContaining("more than 100,000 combinations");
    for (String opening : new String[] {"if 1 {\n", "if 0 { } else "}) {
      assertThatThrownBy(() -> NetworkFormat.BN.parse(opening.repeat(100_000)))
          .hasMessageContaining("nested more than 50");
    }
    assertThatThrownBy(() -> NetworkFormat.BN.parse("y = " + "x[".repeat(100_000)))
        .hasMessageContaining("nested more than 200");
  }

  @Test
  void aZeroInflatedCountIsStillACount() {
    String model = "z {a, b} ~ bernoulli(0.5)\nn[2] ~ given z {\na: constant(0)\nb: poisson(1)\n}";
    assertThatThrownBy(() -> with(TABLE).parse(model))
        .hasMessage("<text>:2:1: n[2] is a count, so it cannot be observed as 2.5 (t.csv:3)");
  }

  @Test
  void nothingThatWasGivenIsIgnored() {
    assertThatThrownBy(() -> with(TABLE).parse("y ~ normal(0, 1)"))
        .hasMessageStartingWith("t.csv:1: <text> uses none of these columns");
    assertThatThrownBy(() -> with(TABLE).withData(table("u.csv", "x;1")).parse("y = x[1]"))
        .hasMessageStartingWith("u.csv:1: the model uses column 'x', which t.csv has too");
    NetworkReader set = NetworkReader.create().withSetting("n", 3);
    assertThatThrownBy(() -> set.parse("y = 1")).hasMessageContaining("'n' is set, but");
    assertThatThrownBy(() -> set.parse("n = 1")).hasMessageContaining("cannot be set too");
    assertThatThrownBy(() -> set.withSetting("n", 4)).hasMessage("n is set twice");
    assertThatThrownBy(() -> set.withData(Dataset.builder().add("x", 1, 2).weights(1, 2).build()))
        .hasMessageContaining("weights");
    assertThatThrownBy(() -> NetworkFormat.BN.parse("y ~ normal(0, 1)\nobserve y > 0"))
        .hasMessageStartingWith("<text>:2:9: ")
        .hasMessageContaining("this observation would be lost");
  }

  @Test
  void aDatasetHasRowsForLines() {
    Dataset data = Dataset.builder().add("x", 1, Double.NaN).build();
    assertThatThrownBy(() -> NetworkReader.create().withData(data).parse("y = x[2]"))
        .hasMessageEndingWith("(row 2 of data set 1)");
  }

  @Test
  void aModelWithoutItsTableSaysSo() {
    assertThatThrownBy(() -> NetworkFormat.BN.parse("for i in 1:length(y) { y[i] ~ poisson(1) }"))
        .hasMessage(
            "<text>:1:19: there is no column 'y', because no table was given; add --data TABLE");
  }
}
