package dev.iotrail.analysis.internal.profile;

import static dev.iotrail.analysis.internal.profile.SmallCalls.BUFFER_BYTES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's latest calls on one file, against which its next call is judged. */
final class RecentCalls {
  /** A thread may work at a few places of a file in turn, such as an index and its data. */
  private static final int PLACES = 4;

  /** A skip of up to this many bytes does not end a run. */
  private static final long NEAR = 32 * 1024;

  /** Reads are sequential from a file's start, or once their run is longer than one record. */
  private static final long LONG_RUN = 64 * 1024;

  private static final long NOWHERE = Long.MIN_VALUE / 2;

  private final int file;
  private final long thread;
  private final long[] starts = new long[PLACES];
  private final long[] ends = new long[PLACES];
  private final long[] runs = new long[PLACES];

  /** Who made each of the latest reads, until its bytes are noted as part of an overlap. */
  private final @Nullable ContextProfile[] readers = new ContextProfile[PLACES];

  /** Where each imagined read buffer starts, the latest first. */
  private final long[] buffers = new long[PLACES];

  private int nextPlace;
  private long writeEnd = NOWHERE;
  private long unflushed;
  private long mappedEnd = NOWHERE;
  private long mappedRun;

  RecentCalls(int file, long thread) {
    this.file = file;
    this.thread = thread;
    forgetReads();
    opened();
  }

  boolean belongsTo(int file, long thread) {
    return this.file == file && this.thread == thread;
  }

  void opened() {
    Arrays.fill(buffers, NOWHERE);
    synced();
  }

  /** No buffer may hold a write back past a sync. */
  void synced() {
    unflushed = BUFFER_BYTES;
  }

  void read(ContextProfile reader, long offset, long length, long nanos) {
    if (length < SmallCalls.LIMIT) {
      reader.smallReads().add(length, nanos, inBuffer(offset, offset + length));
    }
    long end = offset + length;
    long run = offset == 0 ? LONG_RUN : 0;
    int overlapped = 0;
    long overlap = 0;
    for (int age = 1; age <= PLACES; age++) {
      int place = (nextPlace - age) & (PLACES - 1);
      if ((offset > starts[place] && offset <= ends[place] + NEAR) || end == starts[place]) {
        run = Math.max(run, runs[place]);
      }
      long shared = Math.min(end, ends[place]) - Math.max(offset, starts[place]);
      // The latest read that overlaps by a good part tells the direction.
      if (overlap == 0 && shared > length / 4) {
        overlap = shared;
        overlapped = place;
      }
    }
    if (run + length >= LONG_RUN) {
      reader.addSequential(length);
    }
    if (overlap > 0) {
      noteEarlierRead(overlapped);
      reader.overlaps().add(file, offset, length, overlap, offset - starts[overlapped]);
    }
    runs[nextPlace] = run + length;
    starts[nextPlace] = offset;
    ends[nextPlace] = end;
    readers[nextPlace] = overlap > 0 ? null : reader;
    nextPlace = (nextPlace + 1) & (PLACES - 1);
  }

  void write(ContextProfile writer, long offset, long length, long nanos) {
    boolean follows = offset == writeEnd;
    if (follows || offset == 0 || length >= LONG_RUN) {
      writer.addSequential(length);
    }
    boolean fits = follows && unflushed + length <= BUFFER_BYTES;
    unflushed = fits ? unflushed + length : length;
    if (length < SmallCalls.LIMIT) {
      writer.smallWrites().add(length, nanos, fits);
    }
    writeEnd = offset + length;
    forgetReads();
  }

  void mapped(ContextProfile user, long offset, long length) {
    mappedRun = offset == mappedEnd ? mappedRun + length : length;
    mappedEnd = offset + length;
    if (mappedRun >= LONG_RUN) {
      user.addSequential(length);
    }
  }

  private void noteEarlierRead(int place) {
    ContextProfile earlier = readers[place];
    if (earlier != null) {
      earlier.overlaps().remember(file, starts[place], ends[place] - starts[place]);
      readers[place] = null;
    }
  }

  /** Whether a buffer would have held these bytes. If not, one is refilled to hold them. */
  private boolean inBuffer(long start, long end) {
    int place = 0;
    while (place < PLACES - 1 && (end < buffers[place] || start > buffers[place] + BUFFER_BYTES)) {
      place++;
    }
    long buffer = buffers[place];
    boolean inside = start >= buffer && end <= buffer + BUFFER_BYTES;
    if (end < buffer || start > buffer + BUFFER_BYTES) {
      buffer = start;
    } else if (!inside) {
      buffer += start < buffer ? -BUFFER_BYTES : BUFFER_BYTES;
    }
    System.arraycopy(buffers, 0, buffers, 1, place);
    buffers[0] = buffer;
    return inside;
  }

  private void forgetReads() {
    Arrays.fill(starts, NOWHERE);
    Arrays.fill(ends, NOWHERE);
  }
}
