package dev.iotrail.cli.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.analysis.internal.unseen.SeenIo;
import dev.iotrail.analysis.internal.unseen.UnseenIo;
import dev.iotrail.cli.internal.command.SharedOptions;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.Choices;
import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.trace.internal.EventSource;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code iotrail export}. */
@Command(
    description = "Write a trace for a spreadsheet, a flame graph or another simulator.",
    footer = "%nExample: iotrail export iotrail-trace --anonymize --output trace.csv")
public final class ExportCommand implements Subcommand {
  private enum Format {
    CSV,
    COLLAPSED,
    ORACLE_GENERAL,
    KEYS
  }

  private enum Ops {
    BASIC,
    ALL
  }

  @Parameters(paramLabel = "TRACE", description = SharedOptions.TRACE_HELP)
  private String trace = "";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "csv (default), with a row for each event; collapsed, for flame graphs; or the block references, as oracle-general for libCacheSim or as keys for Caffeine's simulator.")
  private String format = "csv";

  @Option(
      names = "--ops",
      paramLabel = "NAME",
      description =
          "For csv: basic (default), or all to add map-read, map-write, stat, list and failed-open.")
  private String ops = "basic";

  @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
  private @Nullable Path output;

  @Option(
      names = "--anonymize",
      description = "Replace paths, frames and thread names with numbers. No result changes.")
  private boolean anonymize;

  private final SharedOptions shared = new SharedOptions(ReplayOption.READING);

  @Override
  public SharedOptions sharedOptions() {
    return shared;
  }

  @Override
  public int run(Console console) throws IOException {
    Format chosen = Choices.parse("--format", format, Format.values());
    boolean allOps = Choices.parse("--ops", ops, Ops.values()) == Ops.ALL || chosen != Format.CSV;
    TraceLoader loader = shared.values().loader();
    try (EventSource source = open(loader);
        ExportOutput destination = ExportOutput.open(output, trace, console)) {
      List<String> notices = new ArrayList<>();
      try {
        if (chosen == Format.ORACLE_GENERAL || chosen == Format.KEYS) {
          writeReferences(chosen, source, loader, destination, notices);
        } else {
          ExportNotices events =
              new ExportNotices(anonymize ? new AnonymizedSource(source) : source);
          long count = writeEvents(chosen, allOps, events, destination);
          notices.addAll(allOps ? events.notices(trace) : basicNotices(events, source, loader));
          if (count == 0) {
            throw Notices.emptyTrace(trace, TraceLoader.isRecording(source));
          }
          if (chosen == Format.COLLAPSED && events.seen().bytes() == 0) {
            notices.add(
                trace + ": the export is empty, because the trace reads and writes no bytes");
          }
        }
        destination.commit();
      } finally {
        notices.forEach(console::notice);
      }
    }
    return 0;
  }

  private EventSource open(TraceLoader loader) throws IOException {
    return loader.open(TraceLoader.groups(List.of(trace), false).get(0));
  }

  /** Returns the number of events. */
  private static long writeEvents(
      Format chosen, boolean allOps, EventSource events, ExportOutput destination)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(destination.stream(), UTF_8), 1 << 16);
    long count =
        chosen == Format.CSV
            ? new CsvExport(out, destination.isTerminal(), allOps).write(events)
            : CollapsedStacks.write(events, out);
    out.flush();
    return count;
  }

  /** A recording is read again for the events that were left out, which explain its counts too. */
  private List<String> basicNotices(ExportNotices exported, EventSource source, TraceLoader loader)
      throws IOException {
    if (!TraceLoader.isRecording(source)) {
      return exported.notices(trace);
    }
    try (ExportNotices whole = new ExportNotices(open(loader))) {
      whole.readToEnd();
      List<String> notices = whole.notices(trace);
      whole.beyondBasic(trace).ifPresent(notices::add);
      return notices;
    }
  }

  private void writeReferences(
      Format chosen,
      EventSource source,
      TraceLoader loader,
      ExportOutput destination,
      List<String> notices)
      throws IOException {
    if (chosen == Format.ORACLE_GENERAL && destination.isTerminal()) {
      throw Failure.usage("oracle-general is binary; use --output FILE or a pipe");
    }
    SeenIo seen = new SeenIo();
    try (BlockStream stream =
        BlockStream.read(trace, source, loader.options(), seen, events -> {})) {
      notices.addAll(UnseenIo.notices(trace, seen, stream.facts()));
      Notices.requireReferences(stream);
      ReferenceExport export = new ReferenceExport(stream);
      if (chosen == Format.KEYS) {
        export.writeKeys(destination.stream());
      } else {
        export.writeOracleGeneral(destination.stream());
      }
      notices.addAll(Notices.of(stream));
      if (export.invalidated()) {
        notices.add(
            "this format cannot say that a block was truncated or deleted, so such a block goes on under a new key, and hit counts may differ a little");
      }
    }
  }
}
