package dev.lff.benchmarks;

import dev.lff.inference.hostile.HostileCase;
import dev.lff.inference.hostile.Invariance;
import dev.lff.inference.hostile.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/**
 * Counts the engine's faults on random networks over the whole expression grammar. Each case with a
 * fault goes to standard error in full.
 */
public final class HostileNetworksRun {
  private static final double CONVERGED_SHARE = 0.98;

  /** The properties take up to six more queries, so one seed in so many has them checked. */
private static final int WITH_PROPERTIES = 10;

private HostileNetworksRun() {}

  /** Takes the first and last seed, and the seconds for each query. */
  public static void main(String[] args) {
    if (args.length != 3) {
      System.err.println("usage: HostileNetworksRun FIRST LAST SECONDS");
      System.exit(2);
    }
    Duration limit = Duration.ofMillis(Math.round(1000 * Double.parseDouble(args[2])));
    List<Verdict> verdicts = new ArrayList<>();
    int redrawn = 0;
    for (long seed = Long.parseLong(args[0]); seed <= Long.parseLong(args[1]); seed++) {
      HostileCase hostile = HostileCase.of(seed);
      Verdict verdict = Verdict.of(hostile, limit, true, seed % WITH_PROPERTIES == 0 ? EnumSet.allOf(Invariance.class) : EnumSet.noneOf(Invariance.class));
      redrawn += hostile.solution().redrawn();
      verdicts.add(verdict);
      if (!verdict.faults().isEmpty()) {
        System.err.println(verdict.report(seed, hostile));
      }
    }
    Markdown.header(List.of("On " + verdicts.size() + " seeds", "Measured", "Target"));
    long faults = 0;
    for (Verdict.Fault fault : EnumSet.complementOf(EnumSet.of(Verdict.Fault.NOT_CONVERGED))) {
      long count = verdicts.stream().filter(verdict -> verdict.faults().contains(fault)).count();
      Markdown.row(List.of(title(fault), String.valueOf(count), "0"));
      faults += count;
    }
    double share = (double) verdicts.stream().filter(Verdict::converged).count() / verdicts.size();
    double[] seconds = verdicts.stream().mapToDouble(Verdict::seconds).sorted().toArray();
    Markdown.row(List.of("converged", percent(share), percent(CONVERGED_SHARE)));
    Markdown.row(List.of("median time", Markdown.time(seconds[seconds.length / 2]), ""));
    Markdown.row(List.of("worst time", Markdown.time(seconds[seconds.length - 1]), ""));
    Markdown.row(List.of("questions redrawn for want of a truth", String.valueOf(redrawn), ""));
    System.exit(faults == 0 && share >= CONVERGED_SHARE ? 0 : Markdown.TARGET_MISSED);
  }

  private static String title(Verdict.Fault fault) {
    return switch (fault) {
      case CRASHED -> "crashes";
      case CALLED_IMPOSSIBLE -> "possible evidence called impossible";
      case WRONG -> "converged, with an error above three tolerances";
      case WRONG_TAIL -> "converged, with a tail or a rare state off by more than 1%";
      case NOT_CONVERGED -> "not converged";
      case UNCOVERED -> "not converged, with an estimate below the error";
      case PROPERTY_BROKEN -> "a property broken";
    };
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
