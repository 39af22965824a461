package dev.iotrail.cli.internal.command;

import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.Profiler;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.TerminalProgress;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads traces for the commands to which one without events is a result, not a mistake. */
public final class TraceProfiles {
  private TraceProfiles() {}

  /** Profiles the events that {@code select} leaves. The caller closes the result. */
  public static ProfiledTrace read(
      String name, UnaryOperator<EventSource> select, ReplayOptions options, Console console)
      throws IOException {
    TraceLoader loader = options.loader();
    ProfiledTrace trace;
    try (EventSource source = select.apply(loader.open(List.of(name)));
        TerminalProgress progress =
            new TerminalProgress(console, "Reading", TerminalProgress.UNKNOWN_TOTAL)) {
      trace = Profiler.read(name, source, loader.options(), progress);
    }
    TraceFacts facts = trace.profile().facts();
    if (facts.runs() > 1) {
      console.notice(name + ": merged " + facts.runs() + " runs by time");
    }
    facts.warnings().forEach(console::notice);
    return trace;
  }
}
