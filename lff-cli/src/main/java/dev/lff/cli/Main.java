package dev.lff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point. A subcommand writes to its {@link CommandLine}'s streams, returns an {@link
 * ExitStatus}, and reports bad input by throwing {@link IllegalArgumentException}.
 */
@Command(
    name = "lff",
    description =
        "Probabilistic inference, regression and planning with linear factored functions.",
    footer = {
      "",
      "Example:",
      "  lff query examples/networks/commute.bn Forecast=33 Horns=2",
      "  lff help query"
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      QueryCommand.class,
      SampleCommand.class,
      RankCommand.class,
      LearnCommand.class,
      ScoreCommand.class,
      InferCommand.class,
      ConvertCommand.class,
      FitCommand.class,
      PredictCommand.class,
      CvCommand.class,
      ExplainCommand.class,
      PlanCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Main {
  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] arguments) {
    // System.out would hide a failure to write, and encode by the locale.
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    System.exit(run(out, err, arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine command =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Main::reportUsage)
            .setExecutionExceptionHandler(Main::reportFailure);
    try {
      if (arguments.length == 0) {
        command.usage(err);
        return ExitStatus.BAD_INPUT;
      }
      int status = command.execute(arguments);
      if (out.checkError()) {
        err.println("lff: the output could not be written in full");
        return ExitStatus.FAILED;
      }
      return status;
    } catch (OutOfMemoryError e) {
      err.println("lff: out of memory; allow more with, for example, LFF_JAVA_OPTS=-Xmx8g");
      return ExitStatus.FAILED;
    } finally {
      err.flush();
    }
  }

  private static int reportUsage(ParameterException problem, String[] arguments) {
    CommandLine command = problem.getCommandLine();
    String advice = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      advice = "did you mean '" + unmatched.getSuggestions().get(0) + "'?";
    }
    command.getErr().println("lff: " + problem.getMessage() + "; " + advice);
    return ExitStatus.BAD_INPUT;
  }

  private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed) {
    if (failure instanceof IllegalArgumentException) {
      command.getErr().println("lff: " + failure.getMessage());
      return ExitStatus.BAD_INPUT;
    }
    command.getErr().println("lff: internal error; please report it with what follows");
    failure.printStackTrace(command.getErr());
    return ExitStatus.FAILED;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"lff " + (version == null ? "(not packaged)" : version)};
    }
  }
}
