package dev.iotrail.agent.internal.event;

import dev.iotrail.agent.internal.access.Jvm;
import dev.iotrail.agent.internal.kernel.ProcFile;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Tells how many bytes a call made the storage device read. Linux counts those for each thread,
 * read-ahead and page faults included. Asking costs more than a cached read, so it is asked only
 * after a call that was slow, which is charged the growth since the last answer.
 */
public final class DeviceMeter {
  /** No device answers, and no read-ahead is started, in less. */
  private static final long SLOW_NANOS = 8_000;

  /** A long call is expected to take a quarter of a nanosecond for each byte even from memory. */
  private static final int BYTES_PER_NANO = 4;

  /** Beside so long a call asking costs little, and it may have started read-ahead unnoticed. */
  private static final long ALWAYS_ASKED_BYTES = 256 << 10;

  /** Bounds how long the fastest devices can pass for memory in long calls. */
  private static final long MOST_UNASKED_NANOS = 1_000_000;

  /** After such a pause the count may have grown by other work, such as loading classes. */
  private static final long PAUSE_NANOS = 2_000_000;

  /** A thread that asks this often keeps its file open, which makes asking three times as fast. */
  private static final int ASKS_BEFORE_KEEPING = 8;

  private static final int MOST_KEPT = 32;
  private static final int SLOTS = 1024;
  private static final int TEXT_BYTES = 256;
  private static final String COUNTERS = "/proc/thread-self/io";

  /** One platform thread's last answer. Only that thread changes it, but for {@link #kept}. */
  private static final class Reading {
    final long threadId;
    long bytes = FileEvent.UNKNOWN;
    long lastCallNanos;
    long unaskedNanos;
    int asks;
    int chargesElsewhere;
    volatile @Nullable ProcFile kept;

    Reading(long threadId) {
      this.threadId = threadId;
    }
  }

  private final @Nullable Reading[] byThread = new Reading[SLOTS];
  private final Map<Reading, Thread> keepers = new HashMap<>();
  private final AtomicLong ownBytes = new AtomicLong();
  private final AtomicInteger chargesElsewhere = new AtomicInteger();
  private volatile boolean full;
  private boolean closed;

  /** Precedes a call, and returns the time at which it begins. */
  public long begin() {
    long now = System.nanoTime();
    Reading reading = reading();
    int elsewhere = chargesElsewhere.get();
    if (reading.bytes != FileEvent.UNKNOWN
        && now - reading.lastCallNanos < PAUSE_NANOS
        && reading.chargesElsewhere == elsewhere) {
      return now;
    }
    reading.chargesElsewhere = elsewhere;
    ask(reading);
    reading.lastCallNanos = System.nanoTime();
    return reading.lastCallNanos;
  }

  /** The bytes to charge a call of the current thread that has just ended, or unknown. */
  long charge(long startNanos, long durationNanos, long length) {
    Reading reading = reading();
    boolean fresh =
        reading.bytes != FileEvent.UNKNOWN && startNanos - reading.lastCallNanos < PAUSE_NANOS;
    if (fresh) {
      reading.lastCallNanos = startNanos + durationNanos;
    }
    if (durationNanos < SLOW_NANOS) {
      return 0;
    }
    reading.unaskedNanos += durationNanos;
    if (durationNanos < SLOW_NANOS + length / BYTES_PER_NANO
        && length < ALWAYS_ASKED_BYTES
        && reading.unaskedNanos < MOST_UNASKED_NANOS) {
      return 0;
    }
    long before = reading.bytes;
    ask(reading);
    reading.lastCallNanos = startNanos + durationNanos;
    return fresh && reading.bytes >= before ? reading.bytes - before : FileEvent.UNKNOWN;
  }

  /** A native library's call was charged, with bytes that must not be charged here again. */
  public void chargedElsewhere() {
    chargesElsewhere.incrementAndGet();
  }

  /** What asking has added to the process's count of bytes read. */
  public long ownBytes() {
    return ownBytes.get();
  }

  /** Closes the files of threads that have ended. */
  public synchronized void closeUnused() {
    for (Iterator<Map.Entry<Reading, Thread>> all = keepers.entrySet().iterator();
        all.hasNext(); ) {
      Map.Entry<Reading, Thread> keeper = all.next();
      ProcFile file = keeper.getKey().kept;
      if (file != null && (closed || !keeper.getValue().isAlive())) {
        // A thread that is reading it just now gets no answer, since a read at an offset harms
        // nothing.
        keeper.getKey().kept = null;
        file.close();
        all.remove();
      }
    }
    full = closed || keepers.size() == MOST_KEPT;
  }

  public synchronized void close() {
    closed = true;
    closeUnused();
  }

  private Reading reading() {
    long id = Jvm.platformThread().getId();
    int slot = (int) id & (SLOTS - 1);
    Reading reading = byThread[slot];
    if (reading == null || reading.threadId != id) {
      reading = new Reading(id);
      byThread[slot] = reading;
    }
    return reading;
  }

  private void ask(Reading reading) {
    if (reading.kept == null && ++reading.asks > ASKS_BEFORE_KEEPING && !full) {
      keep(reading);
    }
    ProcFile kept = reading.kept;
    byte[] text = kept != null ? kept.read(0, TEXT_BYTES) : ProcFile.read(COUNTERS, TEXT_BYTES);
    ownBytes.addAndGet(text.length);
    reading.bytes = ProcFile.field(text, "\nread_bytes:");
    reading.unaskedNanos = 0;
  }

  private synchronized void keep(Reading reading) {
    ProcFile file = full ? null : ProcFile.open(COUNTERS);
    if (file != null) {
      reading.kept = file;
      keepers.put(reading, Jvm.platformThread());
      full = keepers.size() == MOST_KEPT;
    }
  }
}
