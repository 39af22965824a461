package dev.iotrail.cli.internal.report;

import static dev.iotrail.replay.internal.options.ReplayOption.DEVICE;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.READ_AHEAD;
import static dev.iotrail.replay.internal.options.ReplayOption.SIZE;

import dev.iotrail.analysis.internal.advice.CacheStudy;
import dev.iotrail.analysis.internal.advice.Curves;
import dev.iotrail.analysis.internal.advice.StudyEffort;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.cli.internal.command.DiagnosisLoop;
import dev.iotrail.cli.internal.command.SharedOptions;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.TerminalProgress;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.BlockSample;
import dev.iotrail.replay.internal.stream.TraceLoader;
import dev.iotrail.replay.internal.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes one page about one or more traces. */
@Command(
    name = "report",
    description = "Write a page with a trace's verdict, findings, timeline, tables and charts.",
    abbreviateSynopsis = true,
    footer = {
      "",
      "By default the report tries " + ReportCommand.POLICIES + " at sizes that suit the trace,",
      "and every read-ahead, on the device "
          + ReplayOptions.DEFAULT_DEVICE
          + ". It always shows lru and opt.",
      "",
      "Examples:",
      "  iotrail report iotrail-trace",
      "  iotrail report iotrail-trace --output shop.html --policy all --device hdd"
    })
public final class ReportCommand implements Subcommand {
  static final String POLICIES = "lru,arc,lirs,race,cap,trail";

  private static final String READ_AHEADS = "linux-2.4,linux,iprp-2.4,iprp,context";

  @Parameters(paramLabel = "TRACE", arity = "1..*", description = SharedOptions.TRACE_HELP)
  private List<String> traces = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE.html",
      description = "The page to write, or - for standard output. Default: iotrail-report.html.")
  private String output = "iotrail-report.html";

  @Option(
      names = "--sample",
      paramLabel = "SHARE",
      description =
          "The least share of the blocks to simulate; 100%% gives exact counts. Default: a sample beyond two million references, unless --device or --read-ahead is given.")
  private @Nullable String sample;

  private final SharedOptions shared = SharedOptions.all();

  @Override
  public SharedOptions sharedOptions() {
    return shared;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    ReplayOptions options = shared.values();
    ReplayPlan plan =
        options.withDefault(POLICY, POLICIES).withDefault(READ_AHEAD, READ_AHEADS).plan();
    BlockSample asked = askedSample(options, plan);
    List<List<String>> groups = TraceLoader.groups(traces, options.mix());
    PageFile file = PageFile.check(output, traces);
    Page page = new Page(groups.size());
    int status =
        DiagnosisLoop.forEach(
            groups,
            options,
            console,
            diagnosis -> add(diagnosis, options, plan, asked, page, console));
    if (!page.isEmpty()) {
      file.write(page.html(), console);
    }
    return status;
  }

  /** Null leaves it to the trace's length. Times need every block. */
  private @Nullable BlockSample askedSample(ReplayOptions options, ReplayPlan plan) {
    if (sample != null) {
      return BlockSample.parse(sample);
    }
    boolean readAhead =
        options.has(READ_AHEAD)
            && plan.readAheads().stream().anyMatch(choice -> choice.algorithm() != null);
    return readAhead || options.has(DEVICE) ? BlockSample.ALL : null;
  }

  private static void add(
      Diagnosis diagnosis,
      ReplayOptions options,
      ReplayPlan plan,
      @Nullable BlockSample asked,
      Page page,
      Console console)
      throws IOException, InterruptedException {
    Device device = Objects.requireNonNull(plan.rules().device());
    long references = diagnosis.trace().stream().references();
    StudyEffort effort = StudyEffort.of(references, options.has(POLICY) || options.has(SIZE));
    CacheStudy study =
        references > 0
            ? CacheStudy.of(
                diagnosis,
                plan,
                options.has(SIZE),
                asked == null ? effort : effort.with(asked),
                TerminalProgress.on(console))
            : null;
    try (TerminalProgress unused =
        new TerminalProgress(console, "Writing the page", TerminalProgress.UNKNOWN_TOTAL)) {
      page.add(diagnosis, study, device);
    }
    if (study != null) {
      sayWhatWasSpared(study.curves(), diagnosis.trace().stream().name(), console);
    }
  }

  private static void sayWhatWasSpared(Curves curves, String trace, Console console) {
    int oneIn = curves.points().stream().mapToInt(Curves.Point::oneIn).max().orElse(1);
    List<String> spared = new ArrayList<>();
    if (oneIn > 1) {
      spared.add(
          "hit ratios other than lru's are estimated from as few as 1 block in "
              + Numbers.count(oneIn));
    }
    if (!curves.leftOut().isEmpty()) {
      spared.add("the charts leave out " + String.join(", ", curves.leftOut()));
    }
    if (!spared.isEmpty()) {
      console.notice(
          trace + ": " + String.join(", and ", spared) + "; --sample 100% simulates every block");
    }
  }
}
