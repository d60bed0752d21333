package dev.lff.inference.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lff.inference.internal.tree.Elimination.Rule;
import dev.lff.inference.internal.tree.Elimination.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphTests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EliminationTest {
  @ParameterizedTest
  @EnumSource(Rule.class)
  void theCliquesTriangulateTheGraph(Rule rule) {
    Random random = new Random(1);
    List<List<Integer>> edges =
        IntStream.range(0, 60)
            .mapToObj(e -> random.ints(0, 30).distinct().limit(2).boxed().toList())
            .toList();
    Graph<Integer, ?> graph = Elimination.graphOf(edges);
    List<List<Integer>> filled = new ArrayList<>();
    Elimination.greedy(graph, v -> 2 + v % 3, rule, 1)
        .forEachRemaining(
            step -> step.neighbours().forEach(other -> filled.add(List.of(step.vertex(), other))));
    Graph<Integer, ?> chordal = Elimination.graphOf(filled);
    assertThat(GraphTests.isChordal(graph)).isFalse();
    assertThat(GraphTests.isChordal(chordal)).isTrue();
    assertThat(edges).allMatch(edge -> chordal.containsEdge(edge.get(0), edge.get(1)));
  }

  @Test
  void aGivenOrderIsFollowed() {
    Graph<String, ?> path = Elimination.graphOf(List.of(List.of("a", "b"), List.of("b", "c")));
    assertThat(Elimination.along(path, List.of("b", "a", "c")))
        .toIterable()
        .containsExactly(
            new Step<>("b", List.of("a", "c")),
            new Step<>("a", List.of("c")),
            new Step<>("c", List.of()));
  }

  /** A vertex that counts how often it is looked up. */
  private record Counted(int id, AtomicLong lookups) {
    @Override
    public int hashCode() {
      lookups.incrementAndGet();
      return id;
    }

    @Override
    public boolean equals(Object other) {
      lookups.incrementAndGet();
      return other instanceof Counted counted && counted.id == id;
    }
  }

  private static long lookupsWithGroups(int groups) {
    AtomicLong lookups = new AtomicLong();
    List<List<Counted>> scopes =
        IntStream.range(3, 3 + groups)
            .mapToObj(g -> IntStream.of(0, 1, 2, g).mapToObj(v -> new Counted(v, lookups)).toList())
            .toList();
    Graph<Counted, ?> graph = Elimination.graphOf(scopes);
    lookups.set(0);
    List<Counted> order = Elimination.order(graph, v -> 10, Rule.WEIGHTED_FILL, 0);
    assertThat(order.subList(0, groups - 1)).allMatch(vertex -> vertex.id >= 3);
    return lookups.get();
  }

  @Test
  void groupsOnSharedVariablesGoFirstAtLinearCost() {
    assertThat(lookupsWithGroups(10_000)).isLessThan(11 * lookupsWithGroups(1000));
  }
}
