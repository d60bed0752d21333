package dev.lff.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;

/** Prints warnings in the one form that all commands use. */
record Warnings(PrintWriter err) implements Consumer<String> {
  static Warnings of(CommandSpec spec) {
    return new Warnings(spec.commandLine().getErr());
  }

  @Override
  public void accept(String warning) {
    err.println("lff: warning: " + warning);
  }
}
