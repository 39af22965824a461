package dev.iotrail.cli.internal.console;

import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.internal.PlainText;
import java.io.PrintStream;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar for references or events, drawn only on a terminal and only once the command has
 * proved slow. Its clock runs even while nothing advances it. Any thread may advance it. Closing
 * erases it.
 */
public final class TerminalProgress implements Progress.Stage {
  public static final long UNKNOWN_TOTAL = -1;

  /** From the first bar of all, so that many short stages do not add up to a silence. */
  private static final long QUIET_UNTIL_NANOS = System.nanoTime() + 500_000_000;

  /** A stage that is over within this time is not worth a flicker. */
  private static final long LEAST_NANOS = 30_000_000;

  private static final long TICK_MILLIS = 200;
  private static final int WIDTH = 30;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream err;
  private final String task;
  private final long total;
  private final long started = System.nanoTime();
  private final LongAdder done = new LongAdder();
  private final @Nullable Timer timer;
  private boolean drawn;
  private boolean closed;

  public TerminalProgress(Console console, String task, long total) {
    this(console.err(), console.errIsTerminal(), task, total);
  }

  TerminalProgress(PrintStream err, boolean shown, String task, long total) {
    this.err = err;
    this.task = PlainText.escape(task);
    this.total = total;
    this.timer = shown ? new Timer("iotrail-progress", true) : null;
    if (timer != null) {
      TimerTask tick =
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          };
      long wait = Math.max(LEAST_NANOS, QUIET_UNTIL_NANOS - started);
      timer.schedule(tick, TimeUnit.NANOSECONDS.toMillis(wait), TICK_MILLIS);
    }
  }

  /** A bar for each stage of some work. */
  public static Progress on(Console console) {
    return (task, total) -> new TerminalProgress(console, task, total);
  }

  @Override
  public void accept(long more) {
    if (timer != null) {
      done.add(more);
    }
  }

  /** Erases the bar for whole lines to be printed. It returns beneath them. */
  public synchronized void printAbove(Runnable print) {
    erase();
    print.run();
  }

  @Override
  public synchronized void close() {
    if (timer != null) {
      timer.cancel();
    }
    erase();
    closed = true;
  }

  private void erase() {
    if (drawn) {
      err.print(ERASE_LINE);
      err.flush();
    }
    drawn = false;
  }

  private synchronized void draw() {
    if (!closed) {
      drawn = true;
      double seconds = (double) (System.nanoTime() - started) / 1e9;
      err.print(ERASE_LINE + task + amount(done.sum()) + ", " + Numbers.fixed(seconds, 1) + " s");
      err.flush();
    }
  }

  private String amount(long count) {
    if (total <= 0) {
      return count == 0 ? "" : ": " + Numbers.count(count, "event");
    }
    double share = Math.min(1, (double) count / (double) total);
    int filled = (int) (share * WIDTH);
    return " ["
        + "=".repeat(filled)
        + " ".repeat(WIDTH - filled)
        + "] "
        + (int) (100 * share)
        + "%";
  }
}
