package dev.iotrail.cli.internal.replay;

import dev.iotrail.analysis.internal.unseen.SeenIo;
import dev.iotrail.analysis.internal.unseen.UnseenIo;
import dev.iotrail.cli.internal.command.SharedOptions;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.Errors;
import dev.iotrail.cli.internal.console.TerminalProgress;
import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.Choices;
import dev.iotrail.replay.internal.options.ReplayOption;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.results.PolicySummary;
import dev.iotrail.replay.internal.stream.BlockSample;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.TraceLoader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Replays traces one by one, and sums up if there are several. */
@Command(
    name = "replay",
    description = "Replay traces against cache policies at several sizes, and print hit ratios.",
    abbreviateSynopsis = true,
    footer = {
      "",
      "A LIST is separated by commas. The default is --policy all --size auto --read-ahead none.",
      "",
      "Examples:",
      "  iotrail replay iotrail-trace",
      "  iotrail replay iotrail-trace --policy lru,race,opt --size 16m,64m,25%% --format csv",
      "  iotrail replay iotrail-trace --policy lru,race --size 64m --by context",
      "  iotrail replay iotrail-trace --policy race,dear --size 64m --timeline 20",
      "  iotrail replay iotrail-trace --policy lru --size 64m --read-ahead none,iprp --device hdd"
    })
public final class ReplayCommand implements Subcommand {
  @Parameters(paramLabel = "TRACE", arity = "1..*", description = SharedOptions.TRACE_HELP)
  private List<String> traces = new ArrayList<>();

  @Option(names = "--format", paramLabel = "NAME", description = "table (default), csv or json.")
  private String format = "table";

  @Option(
      names = "--by",
      paramLabel = "PART",
      description = "Break each result down by context or by file.")
  private @Nullable String by;

  @Option(
      names = "--timeline",
      paramLabel = "N",
      description =
          "Cut the trace into N intervals, and show the hit ratio and the policy's inner state in"
              + " each. The default is then --policy "
              + TimelineDivision.DEFAULT_POLICIES
              + " --size "
              + TimelineDivision.DEFAULT_SIZE
              + "%.")
  private @Nullable Integer timeline;

  @Option(
      names = "--sample",
      paramLabel = "SHARE",
      description =
          "Estimate from this share of the blocks, as in 1%%. Much faster on a large trace.")
  private @Nullable String sample;

  private final SharedOptions shared = SharedOptions.all();

  @Override
  public SharedOptions sharedOptions() {
    return shared;
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    OutputFormat chosen = Choices.parse("--format", format, OutputFormat.values());
    ReplayOptions options = shared.values();
    if (timeline != null) {
      options =
          options
              .withDefault(ReplayOption.POLICY, TimelineDivision.DEFAULT_POLICIES)
              .withDefault(ReplayOption.SIZE, TimelineDivision.DEFAULT_SIZE);
    }
    ReplayPlan plan = options.plan();
    TraceLoader loader = options.loader().sampling(sample(plan));
    List<List<String>> groups = TraceLoader.groups(traces, options.mix());
    List<Result> everything = new ArrayList<>();
    int replayed = 0;
    PartPrinter.Division division = division(plan, console);
    try (ResultPrinter printer = new ResultPrinter(console, chosen, plan, sample != null);
        PartPrinter parts =
            division == null ? null : new PartPrinter(division, plan, chosen, console)) {
      for (List<String> group : groups) {
        try (BlockStream stream = load(loader, group, console)) {
          if (stream == null) {
            continue;
          }
          if (replayed++ == 0) {
            Notices.of(plan).forEach(console::notice);
          }
          Notices.of(stream, plan).forEach(console::notice);
          if (parts != null) {
            parts.print(stream);
            continue;
          }
          everything.addAll(printer.replay(stream, groups.size() > 1));
        }
      }
      if (replayed > 1 && parts == null) {
        printer.print(PolicySummary.of(everything));
      }
    }
    return replayed == groups.size() ? 0 : 1;
  }

  /** Null unless results are to be printed in parts. */
  private PartPrinter.@Nullable Division division(ReplayPlan plan, Console console) {
    if (timeline != null && by != null) {
      throw Failure.usage("--timeline cannot go with --by");
    }
    if (timeline != null) {
      return new TimelineDivision(timeline, plan, TerminalProgress.on(console));
    }
    return by == null
        ? null
        : new BreakdownDivision(Choices.parse("--by", by, BreakdownKey.values()), plan);
  }

  private BlockSample sample(ReplayPlan plan) {
    if (sample == null) {
      return BlockSample.ALL;
    }
    if (plan.rules().device() != null || by != null || timeline != null) {
      throw Failure.usage(
          "--sample cannot go with --read-ahead, --device, --by or --timeline, which need every block");
    }
    return BlockSample.parse(sample);
  }

  /** Says why a trace cannot be read and returns null, so that the others still get their turn. */
  private static @Nullable BlockStream load(TraceLoader loader, List<String> group, Console console)
      throws IOException {
    BlockStream stream = null;
    SeenIo seen = new SeenIo();
    try {
      try (TerminalProgress progress =
          new TerminalProgress(console, "Reading", TerminalProgress.UNKNOWN_TOTAL)) {
        stream = loader.load(group, seen, progress);
      }
      UnseenIo.notices(stream.name(), seen, stream.facts()).forEach(console::notice);
      Notices.of(stream).forEach(console::notice);
      Notices.requireReferences(stream);
      return stream;
    } catch (IOException | Failure e) {
      console.notice(Errors.describe(e));
      if (stream != null) {
        stream.close();
      }
      return null;
    }
  }
}
