package dev.lff.benchmarks;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Describes the machine, and times a small query through the launcher, JVM start included. */
public final class MachineRun {
  private static final int STARTS = 9;

  private MachineRun() {}

  /** Takes no argument, and runs at the root of a checkout. */
  public static void main(String[] args) throws IOException, InterruptedException {
    query(); // The first may have to build.
    double[] seconds = new double[STARTS];
    for (int start = 0; start < STARTS; start++) {
      seconds[start] = query();
    }
    Markdown.header(List.of("Processor", "Cores", "Java", "A small query, median", "Slowest"));
    Markdown.row(
        List.of(
            processor(),
            String.valueOf(Runtime.getRuntime().availableProcessors()),
            System.getProperty("java.version"),
            Markdown.time(Quantiles.median().compute(seconds)),
            Markdown.time(Doubles.max(seconds))));
  }

  private static double query() throws IOException, InterruptedException {
    long start = System.nanoTime();
    int status =
        new ProcessBuilder(
                "./lff", "query", "examples/networks/commute.bn", "Forecast=33", "Horns=2")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor();
    checkState(status == 0, "the query ended with status %s", status);
    return (System.nanoTime() - start) / 1e9;
  }

  private static String processor() throws IOException {
    Path linux = Path.of("/proc/cpuinfo");
    List<String> lines = Files.isReadable(linux) ? Files.readAllLines(linux) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
