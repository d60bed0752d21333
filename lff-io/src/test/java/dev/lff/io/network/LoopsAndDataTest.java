package dev.lff.io.network;

import static dev.lff.core.Expression.constant;
import static dev.lff.core.Expression.min;
import static dev.lff.io.network.Models.table;
import static dev.lff.io.network.Models.with;
import static dev.lff.io.network.NetworkFormat.BN;
import static dev.lff.network.Conditionals.binomial;
import static dev.lff.network.Conditionals.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Expression.Constant;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.network.Conditional.Deterministic;
import dev.lff.network.Network;
import dev.lff.network.ObservedNetwork;
import dev.lff.regression.Dataset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each model is compared with the same one written out, with no loop, index or data. */
class LoopsAndDataTest {
  private static void assertSame(ObservedNetwork model, String writtenOut, String... findings) {
    Network expected = BN.parse(writtenOut);
    assertThat(model.network().variables()).isEqualTo(expected.variables());
    for (Variable variable : expected.variables()) {
      assertThat(model.network().conditional(variable))
          .as(variable.name())
          .isEqualTo(expected.conditional(variable));
    }
    assertThat(model.evidence()).isEqualTo(EvidenceFormat.parse(expected, List.of(findings)));
  }

  @Test
  void groupsGapsAndNewRows() {
    assertSame(
        with("farm,x,y,note;west,1,2.5,$3;New Farm,2,,1.2.3;west,6,-1,7")
            .parse(
                """
                for f in distinct(farm) { a[f] ~ normal(0, 1) }
                for i in 1:length(y) {
                  y[i] ~ normal(a[farm[i]] * (x[i] - mean(x)), x[i] / 2)
                }
                y[length(y) + 1] ~ normal(a["New Farm"] - a[west], 1)
                """),
        """
        "a[west]" ~ normal(0, 1)
        "a[New Farm]" ~ normal(0, 1)
        "y[1]" ~ normal("a[west]" * -2, 0.5)
        "y[2]" ~ normal("a[New Farm]" * -1, 1)
        "y[3]" ~ normal("a[west]" * 3, 3)
        "y[4]" ~ normal("a[New Farm]" - "a[west]", 1)
        """,
        "y[1]=2.5",
        "y[3]=-1");
  }

  @Test
  void anElementIsAVariableOnlyIfTheModelDefinesIt() {
    assertSame(
        with("y;5;7;;9;;")
            .parse(
                """
                for i in 3:length(y) + 1 { y[i] ~ normal(sum(k in 1:2, b[k] * y[i - k]), 1) }
                for k in 1:2 { b[k] ~ normal(0, k) }
                """),
        """
        "y[3]" ~ normal("b[1]" * 7 + "b[2]" * 5, 1)
        "y[4]" ~ normal("b[1]" * "y[3]" + "b[2]" * 7, 1)
        "y[5]" ~ normal("b[1]" * "y[4]" + "b[2]" * "y[3]", 1)
        "b[1]" ~ normal(0, 1)
        "b[2]" ~ normal(0, 2)
        """,
        "y[4]=9");
  }

  @Test
  void aVariableAsAnIndexSelectsARow() {
    String declarations =
        """
        "m[a]" ~ normal(0, 1)
        "m[b]" ~ normal(0, 1)
        "s[a,1]" = 1
        "s[a,2]" = 2
        "s[b,1]" = 3
        "s[b,2]" = 4
        z {a, b} ~ bernoulli(0.5)
        w {1, 2} ~ bernoulli(0.5)
        "v[a]" {1, 2} ~ bernoulli(0.5)
        "v[b]" {1, 2} ~ bernoulli(0.5)
        """;
    assertSame(
        NetworkReader.create()
            .parse(
                declarations
                    + """
                    both ~ normal(m[z], s[z, w]) T[m[z], ]
                    computed = sum(k in 1:2, s[z, k])
                    inside ~ given w {
                      1: normal(m[z], 1)
                      else: constant(s[a, w])
                    }
                    nested = s[a, v[z]]
                    """),
        declarations
            + """
            both ~ given z, w {
              a, 1: normal("m[a]", "s[a,1]") T["m[a]", ]
              a, 2: normal("m[a]", "s[a,2]") T["m[a]", ]
              b, 1: normal("m[b]", "s[b,1]") T["m[b]", ]
              b, 2: normal("m[b]", "s[b,2]") T["m[b]", ]
            }
            computed ~ given z {
              a: constant("s[a,1]" + "s[a,2]")
              b: constant("s[b,1]" + "s[b,2]")
            }
            inside ~ given w, z {
              1, a: normal("m[a]", 1)
              1, b: normal("m[b]", 1)
              2, a: constant("s[a,2]")
              2, b: constant("s[a,2]")
            }
            nested ~ given z, "v[a]", "v[b]" {
              a, 1, 1: constant("s[a,1]")
              a, 1, 2: constant("s[a,1]")
              a, 2, 1: constant("s[a,2]")
              a, 2, 2: constant("s[a,2]")
              b, 1, 1: constant("s[a,1]")
              b, 1, 2: constant("s[a,2]")
              b, 2, 1: constant("s[a,1]")
              b, 2, 2: constant("s[a,2]")
            }
            """);
  }

  @Test
  void wordsAndCodesAreObservedAsStates() {
    assertSame(
        with("pain,die,hit;none,6,1;MILD,2.0,0;none,,")
            .parse(
                """
                for i in 2:3 {
                  pain[i] {none, mild} ~ bernoulli(0.25 + 0.5 * pain[i - 1])
                  die[i] {2, 6} ~ bernoulli(die[i - 1] == 6)
                  hit[i] {0, 1} ~ noisy_or(0.1, pain[i]: 0.5)
                }
                """),
        """
        "pain[2]" {none, mild} ~ bernoulli(0.25)
        "die[2]" {2, 6} ~ bernoulli(1)
        "hit[2]" {0, 1} ~ noisy_or(0.1, "pain[2]": 0.5)
        "pain[3]" {none, mild} ~ bernoulli(0.25 + 0.5 * "pain[2]")
        "die[3]" {2, 6} ~ bernoulli("die[2]" == 6)
        "hit[3]" {0, 1} ~ noisy_or(0.1, "pain[3]": 0.5)
        """,
        "pain[2]=mild",
        "pain[3]=none",
        "die[2]=2",
        "hit[2]=0");
  }

  @Test
  void branchesChooseByDataAlone() {
    assertSame(
        with("weeks,fate;12,died;20,left;3,early")
            .parse(
                """
                for i in 1:3 {
                  life[i] ~ exponential(1)
                  if fate[i] == died {
                    observe life[i] = weeks[i]
                  } else if fate[i] != "left" { observe life[i] <= weeks[i] }
                  else {
                    observe life[i] > weeks[i]
                  }
                  if i > 5 { never = 1 }
                  if i == 3 { last = i }
                }
                """),
        """
        "life[1]" ~ exponential(1)
        "life[2]" ~ exponential(1)
        "life[3]" ~ exponential(1)
        last = 3
        """,
        "life[1]=12",
        "life[2]>20",
        "life[3]<3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          length(x) + mean(x)                          | 7
          sd(x)^2                                      | 7
          sum(i in 1:3, sum(j in 1:i, x[j]))           | 19
          prod(k in 1:n, k) + prod(k in 1:0, 9)        | 25
          min(k in 1:3, x[k]) - max(k in 2:3, x[k])    | -5
          sum(k in 3:1, 9) + sum(k in -2:-1, k)        | -3
          sum(v in distinct(x), v^2)                   | 62
          sum(c in distinct(g), sum(i in 1:3, (g[i] == c) * i)^2) | 20
          x[x[1]] + x[n - 1]                           | 10
          (g[1] == g[3]) + 2 * (g[2] == B)             | 3
          """)
  void evaluates(String expression, double expected) {
    Network network =
        with("x,g;2,a;3,b;7,a")
            .withSetting("n", 4)
            .parse("r = " + expression + "\nuses = n + x[1]")
            .network();
    Deterministic result = (Deterministic) network.conditional(network.variable("r"));
    assertThat(((Constant) result.value()).value()).isCloseTo(expected, within(1e-12));
  }

  // The counts are binomial(3, 1/2), and the other variable is 0 with probability 1/2.
  @ParameterizedTest
  @CsvSource({
    "k >= 2, 0.5",
    "k > 2, 0.125",
    "k >= 1.5, 0.5",
    "k <= 1, 0.5",
    "k < 1, 0.125",
    "k <= 0, 0.125",
    "k >= 0, 1",
    "x >= 0, 1",
    "x > 0, 0.5",
    "x <= 0, 0.5",
    "x <= 0.5, 0.75"
  })
  void aBoundIncludesItsValueOrNot(String observation, double probability) {
    ObservedNetwork model =
        NetworkReader.create()
            .parse(
                """
                k ~ binomial(3, 0.5)
                z {a, b} ~ bernoulli(0.5)
                x ~ given z {
                  a: constant(0)
                  b: uniform(0, 1)
                }
                observe\s"""
                    + observation);
    assertThat(JunctionTree.compile(model.network()).infer(model.evidence()).logEvidence())
        .isCloseTo(Math.log(probability), within(1e-6));
  }

  @Test
  void anInclusiveBoundAgreesWithItsOwnValue() {
    assertSame(
        NetworkReader.create().parse("x ~ normal(0, 1)\nobserve x >= 1\nobserve x = 1"),
        "x ~ normal(0, 1)",
        "x=1");
  }

  @Test
  void aBernoulliWithoutStatesIsACount() {
    ObservedNetwork model = with("y;1;0").parse("p ~ beta(1, 1)\ny[2] ~ bernoulli(p)");
    Network network = model.network();
    assertThat(network.conditional(network.variable("y[2]")))
        .isEqualTo(binomial(constant(1), network.variable("p")));
    assertThat(model.evidence()).hasToString("y[2]=0.0");
  }

  @Test
  void severalTablesDatasetsAndSettings() {
    Dataset rows =
        Dataset.builder()
            .add("site", 20, 3)
            .add("kind", Arrays.asList("b", "a"))
            .add("y", 1, Double.NaN)
            .build();
    assertSame(
        NetworkReader.create()
            .withData(rows)
            .withData(table("t.csv", "Height;4;5;6"))
            .withSetting("m", 2)
            .parse(
                """
                m ~ normal(0, 1)
                for s in distinct(site) {
                  for k in distinct(kind) { u[s, k] ~ normal(m, height[3]) }
                }
                for i in 1:m { y[i] ~ normal(u[site[i], kind[i]], 1) }
                """),
        """
        m ~ normal(0, 1)
        "u[3,b]" ~ normal(m, 6)
        "u[3,a]" ~ normal(m, 6)
        "u[20,b]" ~ normal(m, 6)
        "u[20,a]" ~ normal(m, 6)
        "y[1]" ~ normal("u[20,b]", 1)
        "y[2]" ~ normal("u[3,a]", 1)
        """,
        "m=2",
        "y[1]=1");
  }

  @Test
  void labelsMayMixNumbersAndWords() {
    List<String> warnings = new ArrayList<>();
    Network network =
        with("g;1;2;2b;1")
            .withWarnings(warnings::add)
            .parse("for c in distinct(g) { a[c] = 0 }")
            .network();
    assertThat(network.array("a")).map(Variable::name).containsExactly("a[1]", "a[2]", "a[2b]");
    assertThat(warnings).first().asString().contains("holds '2b' among numbers");
  }

  @Test
  void noNewWordIsReserved() {
    Network network =
        BN.parse(
            """
            for ~ normal(0, 1)
            if {in, distinct} ~ bernoulli(0.5)
            observe = for
            in = 1 + 2
            sum ~ normal(min(in, observe), 1)
            length = sum * (if == in)
            """);
    assertThat(network.variables()).hasSize(6);
    assertThat(network.conditional(network.variable("sum")))
        .isEqualTo(normal(min(Variable.real("in"), Variable.real("observe")), 1));
  }

  @Test
  void aWrittenModelReadsBackWithItsEvidence(@TempDir Path folder) {
    ObservedNetwork model =
        with("g,z,n;a b,-1,3;c,1,0")
            .parse(
                """
                for i in 1:2 {
                  z[i] {-1, 1} ~ bernoulli(0.5)
                  n[i] ~ poisson(1)
                  t[i, g[i]] ~ normal(n[i], 1)
                  observe t[i, g[i]] > -i
                  observe t[i, g[i]] < 1e-7
                }
                """);
    Path file = folder.resolve("unrolled.bn");
    NetworkFormat.writeWithEvidence(model, file);
    assertSame(
        NetworkReader.create().read(file),
        BN.format(model.network()),
        "z[1]=-1",
        "z[2]=1",
        "n[1]=3",
        "n[2]=0",
        "t[1,a b]>-1",
        "t[1,a b]<1e-7",
        "t[2,c]>-2",
        "t[2,c]<1e-7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y[1] ~ normal(g[1] == nroth, 1)                           | never holds 'nroth'; did you mean 'north'?
          y[1] ~ normal(sum(c in distinct(g), 1), 1)                | holds both 'north' and 'North.'
          yy[1] ~ normal(x[1], 1)                                   | the data observe nothing
          y[1] ~ normal(0, 1); x ~ normal(0, 1)                     | column 'x' of t.csv does not observe it
          y[1] ~ normal(0, 1); x[1] = 3                             | elements that are defined by '='
          y[1] ~ normal(0, 1); x[1, 1] ~ normal(0, 1)               | whose index is no row number
          y[2] ~ normal(x[1], 1); x[2] {5, 6} ~ bernoulli(0.5)      | a formula gets their positions
          """)
  void warnsOfLikelySlips(String model, String warning) {
    List<String> warnings = new ArrayList<>();
    with("g,x,y;north,5,1;North.,6,2").withWarnings(warnings::add).parse(model.replace(';', '\n'));
    assertThat(warnings).singleElement().asString().contains(warning);
  }
}
