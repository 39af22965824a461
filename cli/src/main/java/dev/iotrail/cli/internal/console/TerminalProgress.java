package dev.iotrail.cli.internal.console;

import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.trace.internal.PlainText;
import java.io.PrintStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar for references or events, drawn only on a terminal and only once the work has
 * proved slow. Any thread may advance it. Closing erases it.
 */
public final class TerminalProgress implements Progress.Stage {
  public static final long UNKNOWN_TOTAL = -1;

  private static final long QUIET_NANOS = 500_000_000;
  private static final int WIDTH = 78;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream err;
  private final boolean shown;
  private final String task;
  private final long total;
  private final long started = System.nanoTime();
  private long done;
  private @Nullable ProgressBar bar;
  private volatile boolean closed;

  public TerminalProgress(Console console, String task, long total) {
    this.err = console.err();
    this.shown = console.errIsTerminal();
    this.task = PlainText.escape(task);
    this.total = total;
  }

  /** A bar for each stage of some work. */
  public static Progress on(Console console) {
    return (task, total) -> new TerminalProgress(console, task, total);
  }

  @Override
  public void accept(long more) {
    if (shown) {
      advance(more);
    }
  }

  @Override
  public synchronized void close() {
    synchronized (err) {
      if (bar != null) {
        draw("");
      }
      closed = true;
    }
    if (bar != null) {
      bar.close();
    }
  }

  private synchronized void advance(long more) {
    done += more;
    if (bar != null) {
      bar.stepTo(done);
    } else if (!closed && System.nanoTime() - started > QUIET_NANOS) {
      ProgressBarBuilder builder =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH));
      if (total == UNKNOWN_TOTAL || total > 10_000_000) {
        builder.setUnit("M", 1_000_000);
      }
      bar = builder.build();
    }
  }

  private void draw(String line) {
    synchronized (err) {
      if (!closed) {
        err.print(ERASE_LINE + line);
        err.flush();
      }
    }
  }
}
