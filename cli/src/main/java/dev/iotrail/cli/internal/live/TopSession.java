package dev.iotrail.cli.internal.live;

import dev.iotrail.analysis.internal.live.Interval;
import dev.iotrail.analysis.internal.live.Intervals;
import dev.iotrail.cli.internal.console.Errors;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Shows intervals in a terminal while another thread gathers the next, so keys act at once. */
final class TopSession {
  private static final long HANDOVER_MILLIS = 50;

  private final Intervals intervals;
  private final LiveTarget target;
  private final BlockingQueue<Interval> gathered = new ArrayBlockingQueue<>(1);

  TopSession(Intervals intervals, LiveTarget target) {
    this.intervals = intervals;
    this.target = target;
  }

  /**
   * Returns the last interval that it showed.
   *
   * @param paceNanos how long each stays up; 0 if they come in their own time
   */
  @Nullable Interval run(TopView view, long count, long paceNanos)
      throws IOException, InterruptedException {
    FutureTask<Void> gathering = new FutureTask<>(() -> gather(count), null);
    Interval last = null;
    try (TopScreen screen = new TopScreen(view)) {
      new Thread(gathering, "top").start();
      screen.draw();
      long due = System.nanoTime();
      while (!target.isStopped() && screen.readKey()) {
        if (paceNanos > 0 && (view.isPaused() || System.nanoTime() - due < 0)) {
          continue;
        }
        boolean done = gathering.isDone();
        Interval next = gathered.poll();
        if (next != null && !view.isPaused()) {
          last = next;
          due = System.nanoTime() + paceNanos;
          view.show(next);
          screen.draw();
        } else if (next == null && done) {
          break;
        }
      }
    } finally {
      target.stop();
    }
    try {
      gathering.get();
    } catch (ExecutionException e) {
      throw Failure.of(Errors.describe(Objects.requireNonNullElse(e.getCause(), e)));
    }
    return last;
  }

  private void gather(long count) {
    try {
      for (long given = 0; given < count; given++) {
        Interval next = intervals.next(target::isStopped);
        if (next == null) {
          return;
        }
        while (!target.isStopped()
            && !gathered.offer(next, HANDOVER_MILLIS, TimeUnit.MILLISECONDS)) {
          // The screen is still showing the one before.
        }
      }
    } catch (IOException | InterruptedException e) {
      throw Failure.of(Errors.describe(e));
    }
  }
}
