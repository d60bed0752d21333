package dev.lff.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Collections2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

/** Contractions of every shape against a loop over all cells. */
class TableProductTest {
  private static Axis axis(String name, int size) {
    return Axis.of(Variable.real(name), size % 2 == 0 ? new Hats(size) : KroneckerBasis.of(size));
  }

  @Property(tries = 400, seed = "1")
  void randomShapesMatchBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    List<Axis> first = new ArrayList<>();
    List<Axis> second = new ArrayList<>();
    Set<Variable> over = new HashSet<>();
    for (int k = random.nextInt(7), room = 60_000; k > 0; k--) {
      int size = 1 + random.nextInt(Math.min(room, random.nextBoolean() ? 5 : 40));
      room /= size;
      Axis axis = axis("v" + k, size);
      int owners = 1 + random.nextInt(3);
      if (owners != 1) {
        first.add(axis);
      }
      if (owners != 2) {
        second.add(axis);
      }
      if (random.nextInt(owners == 3 ? 2 : 5) == 0) {
        over.add(axis.variable());
      }
    }
    Collections.shuffle(second, random);
    check(table(first, random), table(second, random), over);
  }

  @Example
  @Tag("slow")
  void largeShapesMatchBruteForceWithAnyNumberOfThreads() {
    Random random = new Random(2);
    Axis a = axis("a", 530);
    Axis b = axis("b", 140);
    Axis c = axis("c", 5);
    Axis d = axis("d", 18);
    Lff large = table(List.of(a, b, c), random);
    List<List<Axis>> partners =
        List.of(List.of(a), List.of(b), List.of(c, a), List.of(b, d), List.of(b, axis("e", 3)));
    for (List<Axis> axes : partners) {
      Lff small = table(axes, random);
      Set<Variable> over = Set.of(axes.get(0).variable());
      check(large, small, over);
      assertThat(inPool(5, large, small, over)).isEqualTo(inPool(1, large, small, over));
    }
    check(large, table(List.of(c, b), random), Set.of());
    check(large, table(List.of(b, c), random), Set.of(b.variable(), c.variable()));
    check(
        table(List.of(a, d), random),
        table(List.of(d, axis("f", 520)), random),
        Set.of(d.variable()));
  }

  @Example
  void summedAxesMayStandInAnyOrder() {
    Random random = new Random(3);
    List<Axis> shared = List.of(axis("a", 3), axis("b", 4), axis("c", 2), axis("d", 3));
    Set<Variable> over = shared.stream().map(Axis::variable).collect(Collectors.toSet());
    for (List<Axis> order : Collections2.permutations(shared)) {
      for (int rows : new int[] {6, 70}) {
        List<Axis> first = new ArrayList<>(order);
        first.add(0, axis("rows", rows));
        List<Axis> second = new ArrayList<>(shared);
        second.add(axis("columns", 200));
        check(dense(first, random), dense(second, random), over);
      }
    }
  }

  private static Lff dense(List<Axis> axes, Random random) {
    return Lff.ofTable(axes, random.doubles((long) Axes.cells(axes), -1, 1).toArray());
  }

  private static double[] inPool(int threads, Lff f, Lff g, Set<Variable> over) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> f.integrateProduct(g, over).table()).join();
    } finally {
      pool.shutdown();
    }
  }

  /** Returns a table that is dense, or has runs of exact zeros. */
  private static Lff table(List<Axis> axes, Random random) {
    double[] cells = random.doubles((long) Axes.cells(axes), -1, 1).toArray();
    boolean sparse = random.nextBoolean();
    boolean zero = false;
    for (int i = 0; sparse && i < cells.length; i++) {
      zero ^= random.nextInt(zero ? 20 : 6) == 0;
      cells[i] = zero ? 0 : cells[i];
    }
    return Lff.ofTable(axes, cells);
  }

  private static void check(Lff f, Lff g, Set<Variable> over) {
    Lff result = f.integrateProduct(g, over);
    List<Axis> all = new ArrayList<>(f.axes());
    g.axes().stream().filter(axis -> !f.axes().contains(axis)).forEach(all::add);
    assertThat(result.isTable()).isTrue();
    assertThat(result.axes())
        .containsExactlyInAnyOrderElementsOf(
            all.stream().filter(axis -> !over.contains(axis.variable())).toList());

    double[] first = f.table();
    double[] second = g.table();
    double[] actual = result.table();
    double[] expected = new double[actual.length];
    int[][] strides = {strides(f, all), strides(g, all), strides(result, all)};
    double[][] weights = new double[all.size()][];
    Arrays.setAll(weights, k -> ((NodalBasis) all.get(k).basis()).weights());
    for (int cell = (int) Axes.cells(all) - 1; cell >= 0; cell--) {
      int[] at = new int[3];
      double weight = 1;
      for (int k = 0, rest = cell; k < weights.length; rest /= weights[k++].length) {
        int index = rest % weights[k].length;
        weight *= strides[2][k] == 0 ? weights[k][index] : 1;
        for (int table = 0; table < 3; table++) {
          at[table] += index * strides[table][k];
        }
      }
      expected[at[2]] += weight * first[at[0]] * second[at[1]];
    }
    double worst = 0;
    for (int i = 0; i < actual.length; i++) {
      worst = Math.max(worst, Math.abs(actual[i] - expected[i]));
    }
    assertThat(worst).isCloseTo(0, within(1e-10));
  }

  private static int[] strides(Lff f, List<Axis> all) {
    int[] strides = new int[all.size()];
    for (int k = f.axes().size() - 1, stride = 1; k >= 0; stride *= f.axes().get(k--).size()) {
      strides[all.indexOf(f.axes().get(k))] = stride;
    }
    return strides;
  }
}
