package dev.lff.benchmarks;

import dev.lff.inference.truth.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Checks posteriors and their error estimates on random networks with exact answers. Prints a line
 * for each case with a fault, and a summary. Given a folder, it writes each case there as input for
 * {@code lff query}, with its answer.
 */
public final class RandomNetworksRun {
  private RandomNetworksRun() {}

  /** Takes the kind, the first and last seed, the seconds for each case, and perhaps a folder. */
  public static void main(String[] args) throws IOException {
    if (args.length < 4 || args.length > 5) {
      System.err.println("usage: RandomNetworksRun gaussian|nonlinear FIRST LAST SECONDS [FOLDER]");
      System.exit(2);
    }
    Case.Kind kind = Case.Kind.valueOf(args[0].toUpperCase(Locale.ROOT));
    Duration limit = Duration.ofMillis(Math.round(1000 * Double.parseDouble(args[3])));
    Map<String, Integer> counts = new TreeMap<>();
    for (long seed = Long.parseLong(args[1]); seed <= Long.parseLong(args[2]); seed++) {
      Optional<Case> generated = kind.generate(seed);
      counts.merge(generated.isPresent() ? "checked" : "discarded", 1, Integer::sum);
      if (generated.isPresent()) {
        String name = args[0] + "-" + seed;
        if (args.length == 5) {
          write(generated.get(), Path.of(args[4]), name);
        }
        check(generated.get(), name, limit).forEach(word -> counts.merge(word, 1, Integer::sum));
      }
    }
    Markdown.header(
        List.of(
            "Kind",
            "Networks",
            "Not converged",
            "Converged but beyond 1e-4",
            "Error above 10 estimates",
            "Failed"));
    Markdown.row(
        Stream.concat(
                Stream.of(args[0]),
                Stream.of("checked", "unconverged", "wrong", "dishonest", "throws")
                    .map(word -> counts.getOrDefault(word, 0).toString()))
            .toList());
  }

  private static List<String> check(Case query, String name, Duration limit) {
    List<String> faults = new ArrayList<>();
    long start = System.nanoTime();
    String details;
    try {
      Case.Verdict verdict = query.check(limit);
      details = verdict.toString();
      if (verdict.wrong()) {
        faults.add("wrong");
      }
      if (!verdict.honest()) {
        faults.add("dishonest");
      }
      if (!verdict.posterior().converged()) {
        faults.add("unconverged");
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      faults.add("throws");
      details = e.toString();
    }
    long elapsed = System.nanoTime() - start;
    if (elapsed > limit.toNanos() / 2) {
      faults.add("slow");
    }
    if (faults.isEmpty()) {
      return List.of("fine");
    }
    System.err.printf(Locale.ROOT, "%s %s %.1f s: %s%n", name, faults, elapsed / 1e9, details);
    return faults;
  }

  private static void write(Case query, Path folder, String name) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve(name + ".bn"), query.networkText());
    Files.writeString(folder.resolve(name + ".json"), query.evidenceJson() + "\n");
    Files.writeString(folder.resolve(name + ".truth"), query.truth() + "\n");
  }
}
