package dev.iotrail.cli.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.analysis.internal.unseen.SeenIo;
import dev.iotrail.analysis.internal.unseen.UnseenIo;
import dev.iotrail.cli.internal.command.SharedOptions;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.TerminalProgress;
import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.replay.internal.engine.Progress;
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
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code iotrail export}. */
@Command(
    description =
        "Write a trace for a spreadsheet, a flame graph, a timeline or another simulator.",
    footer = "%nExample: iotrail export iotrail-trace --anonymize --output trace.csv")
public final class ExportCommand implements Subcommand {
  private enum Format {
    CSV,
    COLLAPSED,
    PERFETTO,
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
          "csv (default), with a row for each event; collapsed, for flame graphs; perfetto, for a timeline of each thread; or the block references, as oracle-general for libCacheSim or as keys for Caffeine's simulator.")
  private String format = "csv";

  @Option(
      names = "--ops",
      paramLabel = "NAME",
      description =
          "For csv: basic (default), or all to add map-read, map-write, stat, list and failed-open.")
  private String ops = "basic";

  @Option(
      names = "--weight",
      paramLabel = "NAME",
      description =
          "For collapsed: bytes (default); calls; time, in nanoseconds, which shows syncs; or device, the bytes that the device read.")
  private @Nullable String weight;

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
    Weight width = Choices.parse("--weight", weight == null ? "bytes" : weight, Weight.values());
    if (weight != null && chosen != Format.COLLAPSED) {
      throw Failure.usage("--weight is for flame graphs; add --format collapsed");
    }
    TraceLoader loader = shared.values().loader();
    try (EventSource source = open(loader);
        ExportOutput destination = ExportOutput.open(output, trace, console)) {
      List<String> notices = new ArrayList<>();
      try (Progress.Stage progress = progress(console, destination)) {
        if (chosen == Format.ORACLE_GENERAL || chosen == Format.KEYS) {
          writeReferences(chosen, source, loader, destination, notices, progress);
        } else {
          ExportNotices events =
              new ExportNotices(anonymize ? new AnonymizedSource(source) : source, progress);
          Consumer<String> notice = text -> notices.add(trace + ": " + text);
          long count = writeEvents(chosen, allOps, width, events, destination, notice);
          notices.addAll(allOps ? events.notices(trace) : basicNotices(events, source, loader));
          if (count == 0) {
            throw Notices.emptyTrace(trace, TraceLoader.isRecording(source));
          }
          if (chosen == Format.PERFETTO && !source.facts().hasTimes()) {
            notice.accept("the trace has no times, so all its calls lie at the timeline's start");
          }
        }
        destination.commit();
      } finally {
        notices.forEach(console::notice);
      }
    }
    return 0;
  }

  /** None unless the export goes to a file, since what reads a pipe may use the terminal too. */
  private static Progress.Stage progress(Console console, ExportOutput destination) {
    Progress progress = destination.isFile() ? TerminalProgress.on(console) : Progress.NONE;
    return progress.begin("Exporting", TerminalProgress.UNKNOWN_TOTAL);
  }

  private EventSource open(TraceLoader loader) throws IOException {
    return loader.open(TraceLoader.groups(List.of(trace), false).get(0));
  }

  /** Returns the number of events. */
  private static long writeEvents(
      Format chosen,
      boolean allOps,
      Weight width,
      EventSource events,
      ExportOutput destination,
      Consumer<String> notices)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(destination.stream(), UTF_8), 1 << 16);
    long count =
        switch (chosen) {
          case COLLAPSED -> CollapsedStacks.write(events, width, out, notices);
          case PERFETTO -> PerfettoExport.write(events, out);
          default -> new CsvExport(out, destination.isTerminal(), allOps).write(events);
        };
    out.flush();
    return count;
  }

  /** A recording is read again for the events that were left out, which explain its counts too. */
  private List<String> basicNotices(ExportNotices exported, EventSource source, TraceLoader loader)
      throws IOException {
    if (!TraceLoader.isRecording(source)) {
      return exported.notices(trace);
    }
    try (ExportNotices whole = new ExportNotices(open(loader), events -> {})) {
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
      List<String> notices,
      LongConsumer progress)
      throws IOException {
    if (chosen == Format.ORACLE_GENERAL && destination.isTerminal()) {
      throw Failure.usage("oracle-general is binary; use --output FILE or a pipe");
    }
    SeenIo seen = new SeenIo();
    try (BlockStream stream = BlockStream.read(trace, source, loader.options(), seen, progress)) {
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
