package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a run with a policy leaves behind. */
final class ResultFlags {
  /** A run, which returns its exit status. */
  interface Run {
    int into(@Nullable Path traceFolder) throws IOException, InterruptedException;
  }

  @Option(names = "--stats", paramLabel = "FILE", description = "Keep statistics in a JSON file.")
  @Nullable Path stats;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Also record a trace, in this new or empty folder.")
  private @Nullable Path output;

  /** Gives the run the trace's folder, if one is wanted, and then says what it holds. */
  int run(Console console, Run run) throws IOException, InterruptedException {
    if (output == null) {
      return run.into(null);
    }
    OutputFolder folder = OutputFolder.claim(output, "iotrail-trace");
    try {
      int status = run.into(folder.path());
      RecordCommand.announce(folder, console);
      return status;
    } finally {
      folder.removeIfUnused();
    }
  }
}
