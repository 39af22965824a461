package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.Pipelined;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceBatch;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Pipelined} policy's detector on a thread of its own, a little ahead of the rest.
 */
final class DetectorThread implements LongSupplier, AutoCloseable {
  private static final int CHUNK_VERDICTS = 1 << 13;
  private static final int CHUNKS = 16;

  /** Stands for the verdicts that a failure has cut off. */
  private static final long[] FAILED = {};

  // Each holds all the chunks there are, so only taking can wait.
  private final BlockingQueue<long[]> made = new ArrayBlockingQueue<>(CHUNKS + 1);
  private final BlockingQueue<long[]> used = new ArrayBlockingQueue<>(CHUNKS + 1);

  private @Nullable Thread thread;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  /** A copy of the latest chunk, which comes over from the other core faster in one piece. */
  private final long[] verdicts = new long[CHUNK_VERDICTS];

  private int next = CHUNK_VERDICTS;

  /**
   * Whether it can be known ahead which references the policy will see. A repeat is hidden only if
   * its block is still resident, and that is certain only if nothing came in between.
   */
  static boolean canRunAhead(BlockStream stream, boolean showRepeats) {
    return showRepeats || !stream.hasInterruptedRepeats();
  }

  /** Does nothing if the policy keeps its detector. */
  void start(Pipelined policy, BlockStream stream, boolean showRepeats) {
    Pipelined.FirstStage stage = policy.detach(this);
    if (stage != null) {
      for (int i = 0; i < CHUNKS; i++) {
        used.add(new long[CHUNK_VERDICTS]);
      }
      thread = new Thread(() -> run(stage, stream, showRepeats), "iotrail-detector");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public long getAsLong() {
    if (next == CHUNK_VERDICTS) {
      takeChunk();
    }
    return verdicts[next++];
  }

  /** The thread is not interrupted, since that would close the stream's file for every reader. */
  @Override
  public void close() {
    closed = true;
    used.add(new long[CHUNK_VERDICTS]);
    try {
      if (thread != null) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void takeChunk() {
    long[] chunk = take(made);
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    System.arraycopy(chunk, 0, verdicts, 0, CHUNK_VERDICTS);
    used.add(chunk);
    next = 0;
  }

  /** Waits through an interrupt, which the sweep sees at its next step. */
  private static long[] take(BlockingQueue<long[]> queue) {
    try {
      return queue.take();
    } catch (InterruptedException e) {
      long[] chunk = take(queue);
      Thread.currentThread().interrupt();
      return chunk;
    }
  }

  private void run(Pipelined.FirstStage stage, BlockStream stream, boolean showRepeats) {
    try {
      new Producer(stage, showRepeats).run(stream.cursor());
    } catch (RuntimeException | Error e) {
      failure = e;
      made.add(FAILED);
    }
  }

  /** What the thread changes, kept apart from what the policy's thread does. */
  private final class Producer {
    private final Pipelined.FirstStage stage;
    private final boolean showRepeats;
    private long[] chunk = take(used);
    private int filled;

    @SuppressWarnings("unused") // Keeps the detector's loads alive.
    private int preloaded;

    Producer(Pipelined.FirstStage stage, boolean showRepeats) {
      this.stage = stage;
      this.showRepeats = showRepeats;
    }

    void run(ReferenceCursor cursor) {
      ReferenceBatch batch = cursor.newBatch();
      do {
        cursor.fill(batch);
        judge(batch);
      } while (!closed && (batch.count() > 0 || cursor.next()));
      made.add(chunk);
    }

    private void judge(ReferenceBatch batch) {
      preloaded += stage.preload(batch);
      for (int i = 0; i < batch.count(); i++) {
        batch.moveTo(i);
        if (showRepeats || !batch.sameAsPrevious(i)) {
          add(stage.verdictOn(batch));
        }
      }
    }

    private void add(long verdict) {
      if (filled == CHUNK_VERDICTS) {
        made.add(chunk);
        chunk = take(used);
        filled = 0;
      }
      chunk[filled++] = verdict;
    }
  }
}
