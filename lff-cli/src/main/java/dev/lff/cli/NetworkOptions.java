package dev.lff.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Stopwatch;
import dev.lff.core.Variable;
import dev.lff.inference.JunctionTree;
import dev.lff.io.network.EvidenceFormat;
import dev.lff.network.Evidence;
import dev.lff.network.Network;
import dev.lff.network.ObservedNetwork;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that question a network share: its file, the evidence and the tolerance. */
final class NetworkOptions {
  /**
   * A network after any interventions.
   *
   * @param evidence includes the values that were set, which are certain
   * @param written the network before the interventions
   * @param forced the variables that were set
   * @param data the part of the evidence that came from the model and its tables
   */
  record Question(
      Network network,
      JunctionTree tree,
      Evidence evidence,
      Network written,
      Set<Variable> forced,
      Evidence data) {}

  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "NETWORK", description = "A network file in any format.")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "EVIDENCE",
      description = "Name=value, 'Name>3' or 'Name<3'. Bounds are strict.")
  private List<String> findings = new ArrayList<>();

  @Option(
      names = "--evidence",
      paramLabel = "FILE",
      description = "More evidence, as JSON or a UAI .evid file.")
  private List<Path> evidenceFiles = new ArrayList<>();

  @Option(
      names = "--do",
      paramLabel = "Name=value",
      description = "Set a variable by force, cutting it off from its causes.")
  private List<String> interventions = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      defaultValue = "1e-4",
      description = "The error to stay within (default: 1e-4).")
  private double tolerance;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      defaultValue = "50",
      description = "The time for the command, which ends within 2 s of it (default: 50).")
  private double timeLimit;

  @Mixin private DataOptions data = new DataOptions();

  private final Stopwatch sinceStart = Stopwatch.createStarted();

  Question read() {
    checkArgument(
        tolerance > 0 && tolerance < 1, "--tolerance must be between 0 and 1, not %s", tolerance);
    checkArgument(timeLimit >= 0, "--time-limit must not be negative, not %s", timeLimit);
    return timeLimit().hold("reading the model and its data", this::question);
  }

  private Question question() {
    ObservedNetwork model = data.read(file, Warnings.of(spec));
    Network network = model.network();
    Evidence forced = EvidenceFormat.parse(network, interventions);
    Evidence observed = model.evidence();
    for (Variable variable : forced.findings().keySet()) {
      observed = observed.without(variable);
    }
    Evidence evidence = forced.and(EvidenceFormat.parse(network, findings));
    for (Path more : evidenceFiles) {
      evidence = evidence.and(EvidenceFormat.read(network, more));
    }
    Network changed = interventions.isEmpty() ? network : network.intervene(forced);
    JunctionTree tree = compile(changed);
    tree.warnings().forEach(Warnings.of(spec));
    return new Question(
        changed, tree, observed.and(evidence), network, forced.findings().keySet(), observed);
  }

  /** Returns a tree that has what is left of the time limit. */
  JunctionTree compile(Network network) {
    JunctionTree tree = JunctionTree.compile(network).withTolerance(tolerance);
    return tree.withTimeLimit(timeLimit().left());
  }

  TimeLimit timeLimit() {
    return new TimeLimit(timeLimit, sinceStart);
  }

  double tolerance() {
    return tolerance;
  }

  Path networkFile() {
    return file;
  }

  Path[] inputFiles() {
    return Stream.of(List.of(file), evidenceFiles, data.files())
        .flatMap(List::stream)
        .toArray(Path[]::new);
  }

  /** Returns the variables that an option's lists name, each once. An array's name is all of it. */
  static Set<Variable> variables(Network network, String option, List<String> lists) {
    return new VariableLists(network, option, lists).all();
  }
}
