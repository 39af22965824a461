package dev.iotrail.cli.internal.command;

import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.InputOptions;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a trace. */
public final class InputFlags {
  /** The help of a command's TRACE arguments. */
  public static final String TRACE_HELP =
      "A recording's folder, one run's folder, a trace file, or - for standard input.";

  @Option(
      names = "--input-format",
      paramLabel = "NAME",
      completionCandidates = Formats.class,
      description = "A trace file's format: ${COMPLETION-CANDIDATES}. Default: detect it.")
  private @Nullable String format;

  @Option(
      names = "--columns",
      paramLabel = "MAP",
      description = "Which columns of a CSV to use, as in offset=lbn*512,length=size.")
  private @Nullable String columns;

  public InputOptions options() {
    try {
      return InputOptions.of(format, columns);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    }
  }

  static final class Formats implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return InputOptions.formats().iterator();
    }
  }
}
