package dev.lff.io.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.lff.io.InputException;
import dev.lff.network.Network;
import dev.lff.regression.Dataset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages fixtures word by word. The system property lff.fuzz sets the number of trials. */
class ParserFuzzTest {
  private static final int TRIALS = Integer.getInteger("lff.fuzz", 3000);
  private static final Pattern PIECE = Pattern.compile("[\\w.]+|\\s+|.");

  private static final List<String> ODDITIES =
      List.of(
          "0",
          "1",
          "-1",
          "2147483647",
          "4294967298",
          "99999999999999999999",
          "1e308",
          "1e999",
          "1e-999",
          "NaN",
          "Infinity",
          "0x1p3",
          "1d",
          ".",
          "\"",
          "\"\"",
          "\\",
          "/*",
          "//",
          "%",
          "#",
          "%s",
          "\n",
          "\0",
          "\u001B",
          "\uD83C",
          "🌧",
          "\uFEFF",
          "\u2028",
          "٣");

  private static final String MODEL =
      """
      A {no, "y s", -1} ~ categorical(0.5, 1/4, 2.5e-1) # note
      B {0, 1} ~ bernoulli(inv_logit(-(A == no)^2))
      C {f, t} ~ noisy_or(0.1, B: max(0.2, 0.3))
      X ~ given A, B {
        no, 1: normal(pi, 1) T[0, ]
        else: constant(3)
      }
      N ~ binomial(4, 0.5) T[1, 3]
      U ~ triangular(0, 1, 2 + abs(X))
      D {lo, hi} = X - N > 1
      """;

  private static final String LOOPS =
      """
      for c in distinct(g) { m[c] ~ normal(mean(x), sd(x)) }
      for i in 1:length(y) + n {
        z[i] {a, b} ~ bernoulli(0.5)
        if i <= 3 {
          y[i] ~ normal(m[z[i]] * sum(k in 1:i, x[k]), 1)
          t[i, g[i]] ~ bernoulli((g[i] == a) / 2)
        } else if i == 4 {
          y[i] ~ given z[i] {
            a: poisson(exp(y[i - 1]))
            else: constant(m[z[1]])
          }
          observe y[i] >= 2
        }
      }
      observe z[4] = b
      """;

  private static final Dataset DATA =
      Dataset.builder()
          .add("g", List.of("a", "b", "a"))
          .add("x", 1, 0, -2.5)
          .add("y", 3, Double.NaN, 0.5)
          .build();

  private static final String BIF =
      """
      network n { property "p"; }
      variable A { type discrete [ 2 ] { a, "b" }; } // note
      variable B { type discrete [ 2 ] { <1, very high }; property x = (1, 2); } /* note */
      variable C { type discrete [ 2 ] { 0 1 }; }
      probability ( A ) { table 0.5, 0.5; }
      probability ( B | A ) { (a) 0.1, 0.9; default 1, 0; }
      probability ( C | A, B ) { table 1 0 .5 .2 0 1 .5 .8; }
      """;

  private static final String MARKOV =
      """
      MARKOV
      4
      2 3 1 2
      4
      2 0 1
      3 1 2 3
      2 3 0
      0
      6 1 2 0 4 5 6
      6 1e-9 2 3 0 5 6e9
      4 1 0 0 1
      1 7
      """;

  static Stream<Arguments> fixtures() {
    return Stream.of(
        fixture("model language", BnModel::withoutEvidence, MODEL),
        fixture("loops and data", ParserFuzzTest::withData, LOOPS),
        fixture("process", source -> MdpResolver.read(source).start(), ProcessFileTest.MACHINE),
        fixture("BIF", BifResolver::read, BIF),
        fixture("Hugin", Hugin::read, HuginTest.MIXED),
        fixture("Hugin class", Hugin::read, "class C {" + HuginTest.MIXED.split("\n", 2)[1] + "}"),
        fixture("UAI BAYES", Uai::read, UaiTest.BAYES),
        fixture("UAI MARKOV", Uai::read, MARKOV));
  }

  // Data that a mutant no longer uses are a fault with no line in the model.
  private static Network withData(Source source) {
    try {
      return NetworkReader.create()
          .withData(DATA)
          .withSetting("n", 1)
          .parse(source.text())
          .network();
    } catch (InputException e) {
      boolean unused =
          e.problem().matches(".*(uses none of these columns|does not use that name).*");
      throw unused ? source.error(0, e.problem()) : e;
    }
  }

  private static Arguments fixture(String name, Function<Source, Network> reader, String text) {
    return argumentSet(name, reader, text);
  }

  private static List<String> pieces(String text) {
    return PIECE.matcher(text).results().map(MatchResult::group).toList();
  }

  private static String mutant(List<String> original, Random random) {
    List<String> pieces = new ArrayList<>(original);
    for (int left = 1 + random.nextInt(3); left > 0 && !pieces.isEmpty(); left--) {
      int at = random.nextInt(pieces.size());
      int other = random.nextInt(pieces.size());
      List<String> run = pieces.subList(at, Math.min(pieces.size(), at + 1 + random.nextInt(20)));
      switch (random.nextInt(8)) {
        case 0 -> pieces.remove(at);
        case 1 -> pieces.set(at, pieces.get(other));
        case 2 -> Collections.swap(pieces, at, other);
        case 3 -> pieces.set(at, ODDITIES.get(random.nextInt(ODDITIES.size())));
        case 4 -> pieces.add(at, ODDITIES.get(random.nextInt(ODDITIES.size())));
        case 5 -> run.clear();
        case 6 -> pieces.addAll(other, List.copyOf(run));
        default -> pieces.subList(at, pieces.size()).clear();
      }
    }
    return String.join("", pieces);
  }

  /** Returns whether the text was refused. */
  private static boolean check(Function<Source, Network> reader, String text) {
    try {
      assertThat(reader.apply(new Source("<text>", text)).variables()).isNotEmpty();
      return false;
    } catch (InputException e) {
      assertThat(e.line()).as(text).isBetween(1, text.split("\n", -1).length);
      assertThat(e.problem()).as(text).isNotBlank().isNotEqualTo("null").hasSizeLessThan(2100);
      assertThat(e.problem()).as(text).doesNotContainPattern("\\p{Cntrl}");
      return true;
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError("a crash on:\n" + text, e);
    }
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  @Timeout(value = 300, threadMode = SEPARATE_THREAD)
  void aMutantGivesANetworkOrAnErrorWithALine(Function<Source, Network> reader, String fixture) {
    assertThat(check(reader, fixture)).isFalse();
    List<String> pieces = pieces(fixture);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      refused += check(reader, mutant(pieces, random)) ? 1 : 0;
    }
    assertThat(refused).isStrictlyBetween(TRIALS / 2, TRIALS);
  }

  // This makes deep nesting, long lists and long names, wherever the grammar has room for them.
  @ParameterizedTest
  @MethodSource("fixtures")
  @Timeout(value = 300, threadMode = SEPARATE_THREAD)
  void soDoesAnyPieceRepeatedManyTimes(Function<Source, Network> reader, String fixture) {
    List<String> original = pieces(fixture);
    for (int at = 0; at < original.size(); at++) {
      for (int length = 1; length <= 2 && at + length <= original.size(); length++) {
        List<String> pieces = new ArrayList<>(original);
        pieces.add(at, String.join("", original.subList(at, at + length)).repeat(5000));
        check(reader, String.join("", pieces));
      }
    }
  }
}
