package dev.lff.network;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import dev.lff.core.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.junit.jupiter.api.Test;

class AncestryTest {
  // Seeded draws follow this order, so it must not change between releases.
  @Test
  void theOrderIsJGraphTs() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<Variable> variables = new ArrayList<>();
      Map<Variable, List<Variable>> parents = new HashMap<>();
      for (int i = 0; i < 30; i++) {
        Collections.shuffle(variables, random);
        Variable next = Variable.real("x" + i);
        parents.put(next, List.copyOf(variables.subList(0, Math.min(i, random.nextInt(4)))));
        variables.add(next);
      }
      Graph<Variable, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
      variables.forEach(graph::addVertex);
      variables.forEach(child -> parents.get(child).forEach(each -> graph.addEdge(each, child)));
      assertThat(Ancestry.parentsFirst(variables, parents::get))
          .isEqualTo(ImmutableList.copyOf(new TopologicalOrderIterator<>(graph)));
    }
  }
}
