package dev.iotrail.cli.internal.info;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.cli.internal.command.DiagnosisLoop;
import dev.iotrail.cli.internal.command.SharedOptions;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.json.InfoJson;
import dev.iotrail.replay.internal.options.Choices;
import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.replay.internal.stream.TraceLoader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sums up traces in the terminal. */
@Command(
    name = "info",
    description = "Print a trace's findings, and its busiest files and call sites.",
    abbreviateSynopsis = true,
    footer = {
      "",
      "Examples:",
      "  iotrail info iotrail-trace",
      "  iotrail info iotrail-trace --format json"
    })
public final class InfoCommand implements Subcommand {
  private enum Style {
    TABLE,
    JSON
  }

  @Parameters(paramLabel = "TRACE", arity = "1..*", description = SharedOptions.TRACE_HELP)
  private List<String> traces = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "table (default), or json for all figures, with one line for each trace.")
  private String format = "table";

  private final SharedOptions shared = new SharedOptions(ReplayOption.READING);

  private boolean started;

  @Override
  public SharedOptions sharedOptions() {
    return shared;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    Style style = Choices.parse("--format", format, Style.values());
    return DiagnosisLoop.forEach(
        TraceLoader.groups(traces, false),
        shared.values(),
        console,
        diagnosis -> print(diagnosis, style, console));
  }

  private void print(Diagnosis diagnosis, Style style, Console console) throws IOException {
    if (style == Style.JSON) {
      String trace = diagnosis.trace().stream().name();
      diagnosis.blindSpots().large().forEach(spot -> console.notice(trace + ": " + spot));
      InfoJson.print(diagnosis, console.out());
    } else {
      console.out().write(started ? "\n" : "");
      InfoText.print(diagnosis, console.out());
    }
    started = true;
    console.flush();
  }
}
