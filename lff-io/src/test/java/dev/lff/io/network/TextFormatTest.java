package dev.lff.io.network;

import static dev.lff.io.network.NetworkFormat.BN;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Discrete;
import dev.lff.core.Variable;
import dev.lff.network.Conditionals;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the writers of BIF, Hugin and UAI have in common. */
class TextFormatTest {
  private static final List<String> IDENTIFIERS =
      List.of("None NA table default property variable node normal data net e5 _".split(" ", -1));

  private static final List<String> AWKWARD =
      List.of(
          "(1,999, 20]",
          "<5",
          "Größe",
          "None",
          "NA",
          "1",
          "0",
          "very  high",
          " a",
          "it's",
          "50%",
          "a//b",
          "/*",
          "a/",
          "|",
          "{;}",
          "table",
          "#",
          "🌧",
          "a\u00A0b",
          "1e-5",
          "High",
          "Low");

  private static final List<String> INDICES =
      IntStream.range(0, 10_000).mapToObj(String::valueOf).toList();

  private static List<String> pick(List<String> pool, int count, Random random) {
    List<String> names = new ArrayList<>(pool);
    Collections.shuffle(names, random);
    return names.subList(0, count);
  }

  private static Network randomNetwork(TextFormat format, Random random) {
    boolean named = format != TextFormat.UAI;
    int count = 1 + random.nextInt(6);
    List<String> pool = format == TextFormat.BIF ? AWKWARD : IDENTIFIERS;
    List<Discrete> variables = new ArrayList<>();
    for (String name : named ? pick(pool, count, random) : INDICES.subList(0, count)) {
      int size = 1 + random.nextInt(4);
      variables.add(
          Variable.discrete(name, named ? pick(AWKWARD, size, random) : INDICES.subList(0, size)));
    }
    List<Discrete> order = new ArrayList<>(variables);
    Collections.shuffle(order, random);
    Network.Builder builder = Network.builder();
    for (Discrete child : variables) {
      List<Discrete> parents =
          order.stream().limit(order.indexOf(child)).filter(v -> random.nextBoolean()).toList();
      double[] cells = new double[(int) FlatTable.combinations(parents) * child.size()];
      for (int first = 0; first < cells.length; first += child.size()) {
        double[] row = random.doubles(child.size()).map(x -> Math.pow(x, 9)).toArray();
        double sum = Arrays.stream(row).sum();
        for (int i = 0; i < row.length; i++) {
          cells[first + i] = row[i] / sum;
        }
      }
      builder.add(child, Conditionals.table(parents, cells));
    }
    return builder.build();
  }

  private static double[] cells(Network network, Variable variable) {
    return ((ProbabilityTable) network.conditional(variable)).probabilities();
  }

  private static void assertRoundTrip(TextFormat format, Network network) {
    Network copy = format.read(format.write(network));
    assertThat(copy.variables()).isEqualTo(network.variables());
    for (Variable variable : network.variables()) {
      assertThat(copy.parents(variable)).isEqualTo(network.parents(variable));
      assertThat(cells(copy, variable)).containsExactly(cells(network, variable), within(1e-15));
    }
  }

  /** Returns the model language for binary roots, with names that the format can hold. */
  private static String roots(TextFormat format, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> name(format, i) + " {0, 1} ~ bernoulli(0.5)\n")
        .collect(joining());
  }

  private static String name(TextFormat format, int index) {
    return format == TextFormat.UAI ? "\"" + index + "\"" : "V" + index;
  }

  @ParameterizedTest
  @EnumSource
  void randomNetworksWithAwkwardNamesSurvive(TextFormat format) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      assertRoundTrip(format, randomNetwork(format, random));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLongChainSurvives(TextFormat format) {
    Network.Builder builder = Network.builder();
    List<Discrete> parents = List.of();
    for (String index : INDICES) {
      Discrete link = Variable.discrete(format == TextFormat.UAI ? index : "V" + index, "0", "1");
      double[] cells = Arrays.copyOf(new double[] {.1, .9, .7, .3}, 2 + 2 * parents.size());
      builder.add(link, Conditionals.table(parents, cells));
      parents = List.of(link);
    }
    assertRoundTrip(format, builder.build());
  }

  @ParameterizedTest
  @EnumSource
  void anyDiscreteConditionalBecomesATable(TextFormat format) {
    String child =
        "%s {0, 1} ~ noisy_or(0.1, %s: 0.5, %s: 0.2)"
            .formatted(name(format, 2), name(format, 1), name(format, 0));
    Network copy = format.read(format.write(BN.parse(roots(format, 2) + child)));
    Variable effect = copy.variables().get(2);
    assertThat(copy.parents(effect))
        .containsExactly(copy.variables().get(1), copy.variables().get(0));
    assertThat(cells(copy, effect))
        .containsExactly(new double[] {.9, .1, .72, .28, .45, .55, .36, .64}, within(1e-15));
  }

  @ParameterizedTest
  @EnumSource
  void aConditionalThatIsInvalidInSomeRowIsRefused(TextFormat format) {
    String child = "%s {0, 1} ~ bernoulli(2 * %s)".formatted(name(format, 1), name(format, 0));
    Network network = BN.parse(roots(format, 1) + child);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format.write(network))
        .withMessageContainingAll("1'", "between 0 and 1");
  }

  @ParameterizedTest
  @EnumSource
  void aVastTableIsRefusedBeforeItIsAllocated(TextFormat format) {
    String causes =
        IntStream.range(0, 70).mapToObj(i -> ", " + name(format, i) + ": 0.5").collect(joining());
    Network network =
        BN.parse(roots(format, 70) + name(format, 70) + " {0, 1} ~ noisy_or(0.1" + causes + ")");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format.write(network))
        .withMessageContainingAll("70'", "past the limit");
  }

  @ParameterizedTest
  @EnumSource
  void aStateThatWouldChangeIsRefused(TextFormat format) {
    String name = format == TextFormat.UAI ? "0" : "Size";
    for (String state : List.of("5\" wide", "two\nlines", "a\rb", "a\0", "half \uD83C")) {
      Network network =
          Network.builder()
              .add(Variable.discrete(name, state), Conditionals.categorical(1))
              .build();
      assertThatIllegalArgumentException()
          .isThrownBy(() -> format.write(network))
          .withMessageContainingAll("'" + name + "'", Source.quote(state));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BIF", "UAI"})
  void aContinuousVariableIsRefused(TextFormat format) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format.write(BN.parse("X ~ normal(0, 1)")))
        .withMessageContainingAll("'X'", "continuous");
  }

  @Test
  void bifHasTheLayoutThatOtherProgramsRelyOn() {
    Network network =
        BN.parse("A {\"<5\", more} ~ bernoulli(0.5)\nB {x} = x\nC {f, t} = (A == more) + B");
    assertThat(BifWriter.write(network))
        .startsWith("network unknown {\n}\nvariable A {\n  type discrete [ 2 ] { <5, more };\n}\n")
        .contains("probability ( A ) {\n  table 0.5, 0.5;\n}\n")
        .endsWith("probability ( C | A, B ) {\n  (<5, x) 1.0, 0.0;\n  (more, x) 0.0, 1.0;\n}\n");
  }
}
