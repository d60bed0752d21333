package dev.lff.io.network;

import static dev.lff.io.network.TextFormat.UAI;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lff.core.Discrete;
import dev.lff.inference.JunctionTree;
import dev.lff.io.InputException;
import dev.lff.network.Network;
import dev.lff.network.ProbabilityTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarkovNetworkTest {
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Function(int[] scope, double[] values) {}

  private static Network read(int[] sizes, List<Function> functions) {
    StringBuilder text =
        new StringBuilder("MARKOV\n" + sizes.length + " " + Arrays.toString(sizes));
    text.append('\n').append(functions.size());
    functions.forEach(f -> text.append("\n" + f.scope.length + " " + Arrays.toString(f.scope)));
    functions.forEach(f -> text.append("\n" + f.values.length + " " + Arrays.toString(f.values)));
    return UAI.read(text.toString().replaceAll("[\\[\\],]", ""));
  }

  private static int[] binary(int count) {
    return IntStream.range(0, count).map(i -> 2).toArray();
  }

  private static Function edge(int a, int b, double same, double different) {
    return new Function(new int[] {a, b}, new double[] {same, different, different, same});
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> all = IntStream.range(0, count).boxed().collect(toCollection(ArrayList::new));
    Collections.shuffle(all, random);
    return all;
  }

  private static double product(List<Function> functions, int[] sizes, int[] states) {
    double product = 1;
    for (Function function : functions) {
      int cell = 0;
      for (int variable : function.scope) {
        cell = cell * sizes[variable] + states[variable];
      }
      product *= function.values[cell];
    }
    return product;
  }

  private static List<Function> tables(Network network) {
    List<Function> tables = new ArrayList<>();
    for (int child = 0; child < network.variables().size(); child++) {
      ProbabilityTable table =
          (ProbabilityTable) network.conditional(network.variable(String.valueOf(child)));
      IntStream parents = table.selectors().stream().mapToInt(v -> Integer.parseInt(v.name()));
      int[] scope = IntStream.concat(parents, IntStream.of(child)).toArray();
      tables.add(new Function(scope, table.probabilities()));
    }
    return tables;
  }

  @Test
  void theJointIsTheNormalisedProduct() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int[] sizes = random.ints(1 + random.nextInt(7), 1, 4).toArray();
      List<Function> functions = new ArrayList<>();
      for (int left = random.nextInt(10); left > 0; left--) {
        int[] scope =
            shuffled(sizes.length, random).stream()
                .limit(random.nextInt(4))
                .mapToInt(i -> i)
                .toArray();
        int cells = Arrays.stream(scope).map(i -> sizes[i]).reduce(1, (a, b) -> a * b);
        double[] values = random.doubles(cells, -1, 5).map(x -> Math.max(x, 0)).toArray();
        values[0] += 0.1;
        functions.add(new Function(scope, values));
      }
      Network network = read(sizes, functions);
      List<Discrete> variables = network.variables().stream().map(Discrete.class::cast).toList();
      assertThat(variables).hasSize(sizes.length);
      List<Function> tables = tables(network);
      int[] states = new int[sizes.length];
      double partition = 0;
      do {
        partition += product(functions, sizes, states);
      } while (FlatTable.advance(variables, states));
      do {
        double expected = product(functions, sizes, states) / partition;
        assertThat(product(tables, sizes, states)).isCloseTo(expected, within(1e-12 * expected));
      } while (FlatTable.advance(variables, states));
    }
  }

  @Test
  void aHubOfTinyFactorsDoesNotUnderflow() {
    List<Function> star =
        IntStream.rangeClosed(1, 2000).mapToObj(leaf -> edge(0, leaf, 3e-200, 1e-200)).toList();
    Network network = read(binary(2001), star);
    double logEvidence =
        JunctionTree.compile(network)
            .infer(EvidenceFormat.parse(network, List.of("1=0", "2000=1")), List.of())
            .logEvidence();
    assertThat(logEvidence).isCloseTo(Math.log(0.75 * 0.25), within(1e-10));
  }

  private static Network grid(int rows, int columns, List<Integer> numbering) {
    List<Function> edges = new ArrayList<>();
    for (int i = 0; i < rows * columns; i++) {
      if (i % columns > 0) {
        edges.add(edge(numbering.get(i - 1), numbering.get(i), 2, 1));
      }
      if (i >= columns) {
        edges.add(edge(numbering.get(i - columns), numbering.get(i), 2, 1));
      }
    }
    return read(binary(rows * columns), edges);
  }

  @Test
  void theOrderIsGoodHoweverAGridIsNumbered() {
    for (List<Integer> numbering :
        List.of(IntStream.range(0, 400).boxed().toList(), shuffled(400, new Random(1)))) {
      assertThat(tables(grid(5, 80, numbering))).allMatch(table -> table.scope.length <= 9);
    }
  }

  @Test
  void aWideGraphIsRefusedBeforeItsTablesAreAllocated() {
    assertThatThrownBy(() -> grid(40, 40, shuffled(1600, new Random(1))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("<text>:1:", "too wide", "needs at least", "parents");
  }
}
