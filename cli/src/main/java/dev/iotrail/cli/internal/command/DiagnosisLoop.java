package dev.iotrail.cli.internal.command;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.BlindSpots;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.Profiler;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.Errors;
import dev.iotrail.cli.internal.console.TerminalProgress;
import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.trace.internal.EventSource;
import java.io.IOException;
import java.util.List;

/** Reads and diagnoses traces one by one, for {@code info} and {@code report}. */
public final class DiagnosisLoop {
  /** Takes a diagnosis, whose stream is closed afterwards. */
  public interface Consumer {
    void accept(Diagnosis diagnosis) throws IOException, InterruptedException;
  }

  private DiagnosisLoop() {}

  /** A trace that cannot be read gets a message, and the others their turn. Returns the status. */
  public static int forEach(
      List<List<String>> groups, ReplayOptions options, Console console, Consumer consumer)
      throws IOException, InterruptedException {
    TraceLoader loader = options.loader();
    int status = 0;
    for (List<String> group : groups) {
      ProfiledTrace trace;
      try {
        trace = read(group, loader, console);
      } catch (IOException | Failure e) {
        console.notice(Errors.describe(e));
        status = 1;
        continue;
      }
      try (trace) {
        BlockStream stream = trace.stream();
        if (stream.facts().runs() > 1) {
          console.notice(stream.name() + ": merged " + stream.facts().runs() + " runs by time");
        }
        stream.facts().warnings().forEach(console::notice);
        consumer.accept(Diagnosis.of(trace, options.threads(), TerminalProgress.on(console)));
      }
    }
    return status;
  }

  private static ProfiledTrace read(List<String> group, TraceLoader loader, Console console)
      throws IOException {
    ProfiledTrace trace;
    try (TerminalProgress progress =
            new TerminalProgress(console, "Reading", TerminalProgress.UNKNOWN_TOTAL);
        EventSource source = loader.open(group)) {
      trace = Profiler.read(TraceLoader.nameOf(group), source, loader.options(), progress);
    }
    if (trace.stream().events() == 0 && BlindSpots.of(trace.profile()).large().isEmpty()) {
      try (trace) {
        BlockStream empty = trace.stream();
        Notices.of(empty).forEach(console::notice);
        Notices.requireReferences(empty);
      }
    }
    return trace;
  }
}
