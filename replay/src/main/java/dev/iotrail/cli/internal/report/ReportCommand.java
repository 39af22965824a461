package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.advice.CacheStudy;
import dev.iotrail.analysis.internal.advice.StudyEffort;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.cli.internal.command.DiagnosisLoop;
import dev.iotrail.cli.internal.command.InputFlags;
import dev.iotrail.cli.internal.command.ReplayFlags;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.stream.TraceLoader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes one page about one or more traces. */
@Command(
    name = "report",
    description = "Write a page with a trace's findings, the cache to try, charts and tables.",
    abbreviateSynopsis = true,
    footer = {
      "",
      "By default the report tries " + ReportCommand.POLICIES + " at sizes that suit the trace,",
      "and every read-ahead, on the device "
          + ReplayFlags.DEFAULT_DEVICE
          + ". It always shows lru and opt.",
      "",
      "Examples:",
      "  iotrail report iotrail-trace",
      "  iotrail report iotrail-trace --output shop.html --policy all --device hdd"
    })
public final class ReportCommand implements Subcommand {
  static final String POLICIES = "lru,arc,lirs,race,cap,trail";

  private static final String READ_AHEADS = "linux-2.4,linux,iprp-2.4,iprp,context";

  @Parameters(paramLabel = "TRACE", arity = "1..*", description = InputFlags.TRACE_HELP)
  private List<String> traces = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE.html",
      description = "The page to write, or - for standard output. Default: iotrail-report.html.")
  private String output = "iotrail-report.html";

  @Mixin private ReplayFlags flags = new ReplayFlags();

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    ReplayPlan plan = flags.plan(POLICIES, "auto", READ_AHEADS, ReplayFlags.DEFAULT_DEVICE);
    List<List<String>> groups = TraceLoader.groups(traces, flags.mix());
    PageFile file = PageFile.check(output, traces);
    Page page = new Page(groups.size());
    int status =
        DiagnosisLoop.forEach(
            groups, flags.loader(), console, diagnosis -> add(diagnosis, plan, page, console));
    if (!page.isEmpty()) {
      file.write(page.html(), console);
    }
    return status;
  }

  private void add(Diagnosis diagnosis, ReplayPlan plan, Page page, Console console)
      throws IOException, InterruptedException {
    Device device = Objects.requireNonNull(plan.rules().device());
    long references = diagnosis.trace().stream().references();
    StudyEffort effort = StudyEffort.of(references, flags.hasPolicies() || flags.hasSizes());
    CacheStudy study =
        references > 0 ? CacheStudy.of(diagnosis, plan, flags.hasSizes(), effort, console) : null;
    page.add(diagnosis, study, device);
  }
}
