package dev.iotrail.cli.internal.replay;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.console.TerminalProgress;
import dev.iotrail.replay.internal.engine.Progress;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The progress bar of one sweep, with what is printed above it on a terminal. */
final class SweepProgress implements Progress {
  private final Console console;
  private final SampleAdvice advice;
  private @Nullable TerminalProgress bar;

  SweepProgress(Console console, SampleAdvice advice) {
    this.console = console;
    this.advice = advice;
  }

  @Override
  public Stage begin(String name, long total) {
    TerminalProgress drawn = new TerminalProgress(console, name, total);
    bar = drawn;
    return console.errIsTerminal() ? advising(drawn, total) : drawn;
  }

  void printAbove(Runnable print) {
    Objects.requireNonNull(bar).printAbove(print);
  }

  private Stage advising(Stage drawn, long total) {
    long started = System.nanoTime();
    AtomicLong done = new AtomicLong();
    return new Stage() {
      @Override
      public void accept(long more) {
        drawn.accept(more);
        advice
            .after(System.nanoTime() - started, (double) done.addAndGet(more) / (double) total)
            .ifPresent(text -> printAbove(() -> console.notice(text)));
      }

      @Override
      public void close() {
        drawn.close();
      }
    };
  }
}
