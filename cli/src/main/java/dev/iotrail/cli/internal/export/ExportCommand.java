package dev.iotrail.cli.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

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

  @Parameters(paramLabel = "TRACE", description = SharedOptions.TRACE_HELP)
  private String trace = "";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "csv (default), with every event; collapsed, for flame graphs; or the block references, as oracle-general for libCacheSim or as keys for Caffeine's simulator.")
  private String format = "csv";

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
    TraceLoader loader = shared.values().loader();
    try (EventSource source = loader.open(TraceLoader.groups(List.of(trace), false).get(0));
        ExportOutput destination = ExportOutput.open(output, trace, console)) {
      List<String> notices =
          switch (chosen) {
            case CSV, COLLAPSED -> writeEvents(chosen, source, destination);
            case ORACLE_GENERAL, KEYS -> writeReferences(chosen, source, loader, destination);
          };
      destination.commit();
      notices.forEach(console::notice);
    }
    return 0;
  }

  private List<String> writeEvents(Format chosen, EventSource source, ExportOutput destination)
      throws IOException {
    ExportNotices events = new ExportNotices(anonymize ? new AnonymizedSource(source) : source);
    Writer out = new BufferedWriter(new OutputStreamWriter(destination.stream(), UTF_8), 1 << 16);
    long count =
        chosen == Format.CSV
            ? new CsvExport(out, destination.isTerminal()).write(events)
            : CollapsedStacks.write(events, out);
    if (count == 0) {
      throw Notices.emptyTrace(trace, TraceLoader.isRecording(source));
    }
    out.flush();
    List<String> notices = events.notices(trace);
    if (chosen == Format.COLLAPSED && !events.movedBytes()) {
      notices.add(trace + ": the export is empty, because the trace reads and writes no bytes");
    }
    return notices;
  }

  private List<String> writeReferences(
      Format chosen, EventSource source, TraceLoader loader, ExportOutput destination)
      throws IOException {
    if (chosen == Format.ORACLE_GENERAL && destination.isTerminal()) {
      throw Failure.usage("oracle-general is binary; use --output FILE or a pipe");
    }
    try (BlockStream stream = BlockStream.read(trace, source, loader.options())) {
      Notices.requireReferences(stream);
      ReferenceExport export = new ReferenceExport(stream);
      if (chosen == Format.KEYS) {
        export.writeKeys(destination.stream());
      } else {
        export.writeOracleGeneral(destination.stream());
      }
      List<String> notices = new ArrayList<>(Notices.of(stream));
      if (export.invalidated()) {
        notices.add(
            "this format cannot say that a block was truncated or deleted, so such a block goes on under a new key, and hit counts may differ a little");
      }
      return notices;
    }
  }
}
