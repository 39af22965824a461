package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.options.RecordOptions;
import dev.iotrail.agent.internal.thread.AgentThread;
import dev.iotrail.agent.internal.thread.ProgressWait;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes events on the application's threads, and has one thread of its own write them. */
public final class Recorder implements EventConsumer {
  private static final int FEWEST_SLOTS = 1 << 12;
  private static final int MOST_SLOTS = 1 << 17;
  private static final int HEAP_SHARE = 60;
  private static final long STALL_NANOS = 1_000_000_000L;
  private static final long FINISH_STALL_NANOS = 5_000_000_000L;

  /** Adds what a trace holds beside its events. */
  public interface Observer {
    /**
     * Called on the writer's thread, several times a second.
     *
     * @param timeNanos since the start of the run
     * @param last whether the run has ended, at that time
     */
    void observe(RunNotes notes, long timeNanos, boolean last) throws IOException;
  }

  private final ManyToOneRing ring;
  private final RunCounters counters;
  private final TraceWriter writer;
  private final boolean lossless;
  private final int wakeMask;
  private volatile @Nullable Thread thread;

  /** The writer's progress when it was last given up on. Nobody waits again until it moves. */
  private volatile long stalledAt = -1;

  /** Times count from now. {@code onFault} is told, on the writer's thread, if writing fails. */
  public Recorder(Destination destination, RecordOptions options, Consumer<Throwable> onFault) {
    this(destination, options, onFault, slotsFor(Runtime.getRuntime().maxMemory()));
  }

  Recorder(Destination destination, RecordOptions options, Consumer<Throwable> onFault, int slots) {
    ring = new ManyToOneRing(slots);
    counters = new RunCounters();
    writer =
        new TraceWriter(
            ring, counters, destination, options.maxBytes(), System.nanoTime(), onFault);
    lossless = options.lossless();
    wakeMask = ring.capacity() / 4 - 1;
  }

  static int slotsFor(long maxHeapBytes) {
    long slots = Long.highestOneBit(maxHeapBytes / HEAP_SHARE / ManyToOneRing.BYTES_PER_SLOT);
    return (int) Math.max(FEWEST_SLOTS, Math.min(MOST_SLOTS, slots));
  }

  /** Starts the writer. Events that came earlier have waited in the ring. */
  public void start(Observer observer) {
    writer.observer = observer;
    thread = AgentThread.start("iotrail-writer", writer);
  }

  @Override
  public Needs needs() {
    return Needs.RECORDING;
  }

  @Override
  public void after(FileEvent event) {
    ProgressWait wait = null;
    while (writer.isAccepting()) {
      long sequence = ring.offer(event);
      if (sequence != ManyToOneRing.FULL) {
        if ((sequence & wakeMask) == wakeMask) {
          LockSupport.unpark(thread);
        }
        return;
      }
      long progress = writer.progress();
      if (!lossless || progress == stalledAt) {
        break;
      }
      if (wait == null) {
        wait = new ProgressWait(STALL_NANOS);
        LockSupport.unpark(thread);
      }
      if (!wait.await(progress, thread)) {
        stalledAt = progress;
      }
    }
    counters.lost.incrementAndGet();
  }

  @Override
  public void missed(long events, long contexts, long files) {
    counters.lost.addAndGet(events);
    counters.foldedContexts.addAndGet(contexts);
    counters.foldedFiles.addAndGet(files);
  }

  /** Whether the trace has reached {@code max-size}. */
  public boolean isFull() {
    return writer.isFull();
  }

  public long lostEvents() {
    return counters.lost.get();
  }

  /**
   * Writes what is left and closes the trace, which is marked complete if {@code whole}.
   *
   * @return false if the writer is stuck and was left behind
   */
  public boolean finish(boolean whole) {
    writer.end(whole);
    Thread running = thread;
    if (running == null) {
      return true;
    }
    LockSupport.unpark(running);
    ProgressWait wait = new ProgressWait(FINISH_STALL_NANOS);
    while (running.isAlive()) {
      if (!wait.await(writer.progress())) {
        return writer.isDone();
      }
    }
    return true;
  }
}
