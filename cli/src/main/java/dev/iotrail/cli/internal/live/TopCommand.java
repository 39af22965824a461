package dev.iotrail.cli.internal.live;

import dev.iotrail.analysis.internal.live.Interval;
import dev.iotrail.analysis.internal.live.Intervals;
import dev.iotrail.cli.internal.command.Subcommand;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.launch.DurationConverter;
import dev.iotrail.cli.internal.launch.JniFlag;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.options.Choices;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.formats.InputOptions;
import dev.iotrail.trace.internal.formats.TraceSources;
import dev.iotrail.trace.internal.queue.TraceFollower;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows a JVM's file I/O as it happens. */
@Command(
    name = "top",
    description = "Show each second's busiest call sites, files and threads.",
    footer = {
      "",
      "In a terminal, t, b, c, s, l and d sort; the arrows and Enter open a stack; Space pauses;",
      "q quits. A trace that has ended is played from its start.",
      "",
      "Examples:",
      "  iotrail top 4242",
      "  iotrail top iotrail-trace --format json --count 10"
    })
public final class TopCommand implements Subcommand {
  private static final Duration SHORTEST = Duration.ofMillis(100);
  private static final Duration LONGEST = Duration.ofDays(1);

  private enum Style {
    TABLE,
    JSON
  }

  @Parameters(paramLabel = "PID|TRACE", description = LiveTarget.HELP)
  private String name = "";

  @Mixin private JniFlag jni = new JniFlag();

  @Option(
      names = "--interval",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The time that each view covers. Default: 1s.")
  private Duration interval = Duration.ofSeconds(1);

  @Option(names = "--count", paramLabel = "N", description = "Stop after this many intervals.")
  private long count = Long.MAX_VALUE;

  @Option(
      names = "--sort",
      paramLabel = "NAME",
      description = "time (default), bytes, calls, syncs, latency or device.")
  private String sort = "time";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "table (default), or json with one line for each interval.")
  private String format = "table";

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    Style style = Choices.parse("--format", format, Style.values());
    TopOrder order = Choices.parse("--sort", sort, TopOrder.values());
    if (count < 1) {
      throw Failure.usage("--count must be at least 1");
    }
    if (interval.compareTo(SHORTEST) < 0 || interval.compareTo(LONGEST) > 0) {
      throw Failure.usage("--interval must be from 100ms to 1d");
    }
    long length = interval.toNanos();
    try (LiveTarget target = new LiveTarget(name, jni, console)) {
      if (target.isProcess() || TraceFollower.isLive(Path.of(name))) {
        TraceFollower trace = target.follow(true);
        if (trace.facts().runs() == 0) {
          console.notice(name + " holds no run yet; waiting for one");
        }
        long start = target.isTemporary() ? 0 : trace.latestNanos();
        show(Intervals.ofLive(trace, start, length), 0, target, style, order, console);
        return target.statusAtEnd();
      }
      try (EventSource trace = TraceSources.open(Path.of(name), InputOptions.DEFAULT)) {
        if (trace.keyed()) {
          throw Failure.of(name + " has keys, not calls on files; 'iotrail info' can read it");
        }
        show(Intervals.ofFinished(trace, length), length, target, style, order, console);
        trace.facts().warnings().forEach(console::notice);
        return 0;
      }
    }
  }

  private void show(
      Intervals intervals,
      long paceNanos,
      LiveTarget target,
      Style style,
      TopOrder order,
      Console console)
      throws IOException, InterruptedException {
    if (style == Style.TABLE && console.isInteractive()) {
      TopView view = new TopView(target.title(), order);
      Interval last = new TopSession(intervals, target).run(view, count, paceNanos);
      if (last != null) {
        // The screen is gone, and what it showed is often the point.
        TopPrinter.text(last, target.title(), view.order(), view.lastWidth(), console);
      }
      return;
    }
    for (long shown = 0; shown < count; shown++) {
      Interval next = intervals.next(target::isStopped);
      if (next == null) {
        return;
      } else if (style == Style.JSON) {
        TopPrinter.json(next, order, console);
      } else {
        TopPrinter.text(next, target.title(), order, TopPrinter.WIDTH, console);
      }
    }
  }
}
