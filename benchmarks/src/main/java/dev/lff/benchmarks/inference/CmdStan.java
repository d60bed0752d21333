package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import dev.lff.benchmarks.Timed;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Compiles and runs Stan programs, in a folder that is kept so that each is compiled once. */
final class CmdStan {
  /** Columns whose names are Stan's own, and which the programs spell with a trailing _. */
  private static final Set<String> RESERVED = Set.of("floor", "size");

  private final Path home;
  private final Path folder;

  private CmdStan(Path home, Path folder) {
    this.home = home;
    this.folder = folder;
  }

  /** Finds the installation that the environment variable {@code CMDSTAN} names. */
  static CmdStan find(Path folder) throws IOException {
    String home = System.getenv().getOrDefault("CMDSTAN", "");
    checkArgument(
        !home.isEmpty() && Files.isRegularFile(Path.of(home, "makefile")),
        "CMDSTAN does not name CmdStan's folder. To install it and set CMDSTAN:\n"
            + "  micromamba create -n stan -c conda-forge cmdstan && micromamba activate stan");
    return new CmdStan(
        Path.of(home).toAbsolutePath(), Files.createDirectories(folder).toAbsolutePath());
  }

  /** Builds the programs that are new or have changed. */
  void compile(List<Path> programs) throws IOException, InterruptedException {
    List<String> make = Lists.newArrayList("make", "-C", home.toString());
    // A conda build must be linked by the compiler beside it, even outside its environment.
    try (DirectoryStream<Path> compilers =
        Files.newDirectoryStream(home.resolve(".."), "*-conda-*-c++")) {
      compilers.forEach(compiler -> make.add("CXX=" + compiler));
    }
    for (Path program : programs) {
      Path copy = folder.resolve(program.getFileName());
      if (!Files.exists(copy) || Files.mismatch(program, copy) >= 0) {
        Files.write(copy, Files.readAllBytes(program));
      }
      make.add(folder.resolve(ReferenceCase.nameOf(program)).toString());
    }
    run(make);
  }

  /** Runs one chain, and returns its moments with the CPU time, of which warm-up is part. */
  Timed<Map<String, Answer.Marginal>> sample(String program, Path table, int draws, int seed)
      throws IOException, InterruptedException {
    Path data = Files.createTempFile(folder, program, ".json");
    Path output = Files.createTempFile(folder, program, ".csv");
    try {
      Files.writeString(data, json(table));
      double seconds =
          run(
              List.of(
                  folder.resolve(program).toString(),
                  "sample",
                  "num_samples=" + draws,
                  "data",
                  "file=" + data,
                  "random",
                  "seed=" + seed,
                  "output",
                  "file=" + output,
                  "refresh=0"));
      return new Timed<>(moments(output), seconds);
    } finally {
      Files.delete(data);
      Files.delete(output);
    }
  }

  /** Returns the CPU time, which a shell has to report: Java forgets it when a process ends. */
  private double run(List<String> command) throws IOException, InterruptedException {
    Path log = folder.resolve("last.log");
    List<String> line =
        Lists.newArrayList(
            "bash", "-c", "TIMEFORMAT='%U %S'; time \"$@\" >\"$0\" 2>&1", log.toString());
    line.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(line).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    String times = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    checkState(process.waitFor() == 0, "%s failed; see %s", command.get(0), log);
    return Splitter.on(' ').splitToStream(times).mapToDouble(Double::parseDouble).sum();
  }

  // Cells keep their spelling, by which Stan tells whole numbers from real ones.
  private static String json(Path table) throws IOException {
    StringJoiner json = new StringJoiner(", ", "{", "}");
    Map<String, List<String>> columns = columns(table);
    json.add("\"n\": " + columns.values().iterator().next().size());
    columns.forEach(
        (name, cells) ->
            json.add('"' + name + (RESERVED.contains(name) ? "_" : "") + "\": " + cells));
    return json.toString();
  }

  private static Map<String, Answer.Marginal> moments(Path draws) throws IOException {
    Map<String, Answer.Marginal> moments = new LinkedHashMap<>();
    columns(draws)
        .forEach(
            (name, cells) -> {
              Stats stats = Stats.of(cells.stream().mapToDouble(Double::parseDouble));
              moments.put(
                  name.replaceFirst("\\.(\\d+)$", "[$1]"),
                  new Answer.Moments(stats.mean(), stats.sampleStandardDeviation()));
            });
    return moments;
  }

  private static Map<String, List<String>> columns(Path csv) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(csv).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(Splitter.on(',')::splitToList)
            .toList();
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (int k = 0; k < rows.get(0).size(); k++) {
      List<String> cells = new ArrayList<>();
      for (List<String> row : rows.subList(1, rows.size())) {
        cells.add(row.get(k));
      }
      columns.put(rows.get(0).get(k), cells);
    }
    return columns;
  }
}
