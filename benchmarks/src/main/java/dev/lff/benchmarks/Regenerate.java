package dev.lff.benchmarks;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.lff.io.internal.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs the commands on the benchmarks page, each in a new JVM, and writes their output below them.
 * The page is saved after each, so an interrupted run keeps what it has measured.
 */
public final class Regenerate {
  /** A fenced block of commands, and the output that it gave last. */
  private static final Pattern SECTION =
      Pattern.compile(
          "(```run\n(?<commands>[^`]*)```\n\n<!-- measured -->\n).*?<!-- end -->", Pattern.DOTALL);

  private Regenerate() {}

  /** Takes the page, the folder of reference data, and perhaps a pattern that selects commands. */
  public static void main(String[] args) throws IOException, InterruptedException {
    checkArgument(args.length == 2 || args.length == 3, "usage: Regenerate PAGE DATA [PATTERN]");
    Path page = Path.of(args[0]);
    Pattern selection = Pattern.compile(args.length == 3 ? args[2] : "");
    List<String> sections =
        SECTION
            .matcher(Files.readString(page))
            .results()
            .map(found -> found.group(2))
            .filter(selection.asPredicate())
            .toList();
    checkArgument(!sections.isEmpty(), "no command on %s matches '%s'", page, selection);
    List<String> failed = new ArrayList<>();
    for (String commands : sections) {
      List<String> outputs = new ArrayList<>();
      for (String command : commands.lines().toList()) {
        System.err.println(command);
        run(command, args[1]).ifPresentOrElse(outputs::add, () -> failed.add(command));
      }
      if (outputs.size() == commands.lines().count()) {
        AtomicFiles.write(
            page, replaced(Files.readString(page), commands, String.join("\n\n", outputs)));
      }
    }
    checkState(failed.isEmpty(), "these failed, and keep their old figures: %s", failed);
  }

  static String replaced(String page, String commands, String output) {
    return SECTION
        .matcher(page)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(2).equals(commands)
                        ? found.group(1) + "\n" + output + "\n\n<!-- end -->"
                        : found.group()));
  }

  /** A run that misses a target still gives its figures, since the page shows losses too. */
  private static Optional<String> run(String command, String data)
      throws IOException, InterruptedException {
    List<String> line =
        Lists.newArrayList(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseParallelGC",
            "-Dfile.encoding=UTF-8",
            "-Dstdout.encoding=UTF-8",
            "-cp",
            System.getProperty("java.class.path"));
    for (String word : Splitter.on(' ').split(command)) {
      line.add(
          word.endsWith("Run")
              ? Regenerate.class.getPackageName() + "." + word
              : word.equals("DATA") ? data : word);
    }
    Process process =
        new ProcessBuilder(line).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    int status = process.waitFor();
    return status == 0 || status == Markdown.TARGET_MISSED ? Optional.of(output) : Optional.empty();
  }
}
