package dev.lff.benchmarks;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints one class of JMH benchmarks as a table. A peer's name is ours with a word added. */
public final class JmhRun {
  private record Row(String name, List<String> settings, double seconds, double error) {
    boolean isPeerOf(Row other) {
      return !name.equals(other.name)
          && name.startsWith(other.name)
          && settings.containsAll(other.settings);
    }
  }

  private JmhRun() {}

  /** Takes the name of the class. */
  public static void main(String[] args) throws RunnerException {
    checkArgument(args.length == 1, "usage: JmhRun CLASS");
    List<Row> rows =
        new Runner(
                new OptionsBuilder()
                    .include(args[0])
                    .timeUnit(TimeUnit.SECONDS)
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run().stream().map(JmhRun::row).toList();
    Markdown.header(List.of("Operation", "Settings", "Time", "±", "Over ours"));
    for (Row row : rows) {
      Markdown.row(
          List.of(
              row.name(),
              String.join(", ", row.settings()),
              Markdown.time(row.seconds()),
              Math.round(100 * row.error() / row.seconds()) + "%",
              rows.stream()
                  .filter(row::isPeerOf)
                  .map(ours -> Markdown.number(row.seconds() / ours.seconds()))
                  .findFirst()
                  .orElse("")));
    }
  }

  private static Row row(RunResult result) {
    BenchmarkParams params = result.getParams();
    String method = params.getBenchmark();
    return new Row(
        method.substring(method.lastIndexOf('.') + 1),
        params.getParamsKeys().stream().map(key -> key + " " + params.getParam(key)).toList(),
        result.getPrimaryResult().getScore(),
        result.getPrimaryResult().getScoreError());
  }
}
