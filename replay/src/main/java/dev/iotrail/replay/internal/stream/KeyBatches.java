package dev.iotrail.replay.internal.stream;

import dev.iotrail.trace.internal.KeySource;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Parses the next batch of keys on a second thread while the caller numbers this one. */
final class KeyBatches implements AutoCloseable {
  private static final int BATCH_KEYS = 1 << 16;

  private final KeySource source;
  private final ExecutorService parser = Executors.newSingleThreadExecutor(KeyBatches::daemon);
  private long[] current = new long[BATCH_KEYS];
  private long[] coming = new long[BATCH_KEYS];
  private Future<Integer> comingCount;

  KeyBatches(KeySource source) {
    this.source = source;
    long[] first = coming;
    comingCount = parser.submit(() -> source.nextKeys(first));
  }

  /** Moves to the next batch and returns its length; 0 at the end. */
  int next() throws IOException {
    int count = await();
    long[] used = current;
    current = coming;
    coming = used;
    if (count > 0) {
      comingCount = parser.submit(() -> source.nextKeys(used));
    }
    return count;
  }

  long[] keys() {
    return current;
  }

  @Override
  public void close() {
    parser.shutdownNow();
  }

  private int await() throws IOException {
    try {
      return comingCount.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException unreadable) {
        throw unreadable;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException bug ? bug : new IllegalStateException(e);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "iotrail-parser");
    thread.setDaemon(true);
    return thread;
  }
}
