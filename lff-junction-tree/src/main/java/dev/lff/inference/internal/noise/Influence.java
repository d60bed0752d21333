package dev.lff.inference.internal.noise;

import dev.lff.core.internal.Vectors;
import dev.lff.inference.internal.circuit.Circuit;
import dev.lff.inference.internal.circuit.Formula;
import dev.lff.inference.internal.score.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Ranks the continuous noises of some formulas by how far they move them. */
public final class Influence {
  private static final int POINTS = 24;

  private Influence() {}

  /** Each formula has one vote, which its noises share by the typical size of their effects. */
  public static int[] strongestFirst(Circuit circuit, List<Formula> formulas) {
    int[] noises =
        formulas.stream()
            .flatMapToInt(f -> Arrays.stream(f.inputs()))
            .distinct()
            .sorted()
            .toArray();
    Tape tape = Tape.drawn(circuit, formulas, noises);
    double[][] effects = new double[formulas.size()][noises.length];
    double[] values = tape.newValues();
    SplittableRandom random = new SplittableRandom(0);
    for (int point = 0; point < POINTS; point++) {
      double[] z = random.doubles(noises.length).map(Scores::of).toArray();
      tape.runAll(values, z);
      double[] before =
          IntStream.range(0, effects.length).mapToDouble(f -> tape.output(values, f)).toArray();
      for (int k = 0; k < z.length; k++) {
        z[k] += 1;
        tape.runAll(values, z);
        z[k] -= 1;
        for (int f = 0; f < effects.length; f++) {
          // The root keeps one wild point from deciding.
          double effect = Math.sqrt(Math.abs(tape.output(values, f) - before[f]));
          effects[f][k] += Double.isFinite(effect) ? effect : 0;
        }
      }
    }
    Map<Integer, Double> votes = new TreeMap<>();
    for (int f = 0; f < effects.length; f++) {
      double total = Vectors.sum(effects[f]) + Double.MIN_NORMAL;
      for (int noise : Structure.continuousNoises(formulas.get(f))) {
        votes.merge(noise, effects[f][Arrays.binarySearch(noises, noise)] / total, Double::sum);
      }
    }
    return votes.entrySet().stream()
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }
}
