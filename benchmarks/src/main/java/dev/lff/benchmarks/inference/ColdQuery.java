package dev.lff.benchmarks.inference;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.lff.benchmarks.Timed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Times {@code lff query} in a new JVM with 2 GB of heap, from its start to its exit. */
final class ColdQuery {
  private static final int TOLERANCE_MISSED = 3;
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Path jar;

  ColdQuery(Path jar) {
    checkArgument(Files.isRegularFile(jar), "there is no %s; build it, or give --jar", jar);
    this.jar = jar;
  }

  /** Returns the command's JSON. If there is no answer, it is empty and the time is infinite. */
  Timed<String> run(ReferenceCase query, double tolerance, String... options)
      throws IOException, InterruptedException {
    Path evidence = Files.createTempFile("evidence", ".json");
    Path output = Files.createTempFile("answer", ".json");
    try {
      Files.writeString(evidence, query.evidenceJson());
      List<String> command =
          Lists.newArrayList(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-Xmx2g",
              "-jar",
              jar.toString(),
              "query",
              query.file().toString(),
              "--evidence=" + evidence,
              "--tolerance=" + tolerance,
              "--json");
      ReferenceCase.tableOf(query.file()).ifPresent(table -> command.add("--data=" + table));
      command.addAll(List.of(options));
      double seconds = seconds(new ProcessBuilder(command).redirectOutput(output.toFile()));
      return new Timed<>(Double.isFinite(seconds) ? Files.readString(output) : "", seconds);
    } finally {
      Files.delete(evidence);
      Files.delete(output);
    }
  }

  private static double seconds(ProcessBuilder command) throws IOException, InterruptedException {
    command.redirectError(ProcessBuilder.Redirect.INHERIT);
    long start = System.nanoTime();
    Process process = command.start();
    try {
      boolean answered =
          process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)
              && (process.exitValue() == 0 || process.exitValue() == TOLERANCE_MISSED);
      return answered ? (System.nanoTime() - start) / 1e9 : Double.POSITIVE_INFINITY;
    } finally {
      process.destroyForcibly();
    }
  }
}
