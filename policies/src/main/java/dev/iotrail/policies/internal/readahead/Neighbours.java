package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Learns how often the blocks that follow a miss are wanted from the device soon, by whatever call.
 * It tells misses apart by their call site and by the length of their run so far. That finds both
 * the runs that end early, and the records that are read in pieces and never form a run.
 */
final class Neighbours {
  /** As an answer: too few such misses have been seen. */
  static final int UNKNOWN = -1;

  /** How many blocks after a miss are watched. */
  static final int REACH = 32;

  private static final int KINDS = 1024;
  private static final int LENGTH_CLASSES = 8;
  private static final int ORIGINS = 2048;

  private static final int FEWEST_MISSES = 4;

  /** Counts are halved at this many misses, so that they follow a change and fit in a byte. */
  private static final int MOST_MISSES = 48;

  /**
   * A block that is wanted less often costs more in bytes and in room than it saves in requests.
   */
  private static final int PERCENT_WANTED = 50;

  /** "Soon" is before one part in this many of the cache has been filled anew. */
  private static final int CAPACITY_PER_HORIZON = 16;

  /** What followed one kind of miss, by the distance from it. */
  private static final class Counts implements RecentRecords.Entry {
    final byte[] wanted = new byte[REACH];

    /** Leaves out the blocks that were past the file's end, or that turned out to be resident. */
    final byte[] trials = new byte[REACH];

    int misses;
    int sinceHalved;

    void settle(int distance, boolean wasWanted) {
      // Its trial may have been halved away since.
      if (wanted[distance] < trials[distance] && wasWanted) {
        wanted[distance]++;
      } else if (wanted[distance] < trials[distance]) {
        trials[distance]--;
      }
    }

    void halve() {
      for (int distance = 0; distance < REACH; distance++) {
        wanted[distance] = (byte) (wanted[distance] >> 1);
        trials[distance] = (byte) (trials[distance] >> 1);
      }
      sinceHalved = 0;
    }

    @Override
    public void clear() {
      Arrays.fill(wanted, (byte) 0);
      Arrays.fill(trials, (byte) 0);
      misses = 0;
      sinceHalved = 0;
    }
  }

  /** A miss whose following blocks are being watched. */
  private static final class Origin {
    @Nullable Counts counts;
    int file;
    long end;
    long time;
    long settled;
  }

  private final RecentRecords<Counts> kinds = new RecentRecords<>(KINDS, Counts::new);
  private final Origin[] origins = new Origin[ORIGINS];
  private final long[] watchedUntil = new long[ORIGINS];
  private final long horizon;
  private long now;

  Neighbours(int capacity) {
    horizon = capacity / CAPACITY_PER_HORIZON;
    for (int i = 0; i < ORIGINS; i++) {
      origins[i] = new Origin();
    }
  }

  /** Takes every read. */
  void see(Read read) {
    long nearest = Math.max(0, read.first - REACH + 1);
    long furthest = Math.min(read.last, read.first + REACH);
    for (long region = nearest / REACH; region <= furthest / REACH; region++) {
      // Most hits have no recent miss near them.
      if (now < watchedUntil[slot(read.file, region)]) {
        settle(
            read,
            Math.max(nearest, region * REACH),
            Math.min(furthest, region * REACH + REACH - 1));
      }
    }
    now += read.wantedDevice ? read.last - read.first + 1 : 0;
  }

  /** Takes a read that missed, and returns how many of the blocks after it are worth fetching. */
  int missed(Read read, long runLength) {
    long before = Math.max(0, runLength - (read.last - read.first + 1));
    int lengthClass = Math.min(LENGTH_CLASSES - 1, Long.SIZE - Long.numberOfLeadingZeros(before));
    Counts counts = kinds.get((read.context * LENGTH_CLASSES + lengthClass) & Integer.MAX_VALUE);
    int blocks = counts.misses < FEWEST_MISSES ? UNKNOWN : worthFetching(counts);
    watchedUntil[slot(read.file, (read.last + 1) / REACH)] = now + horizon;
    Origin origin = origins[slot(read.file, read.last + 1)];
    origin.counts = counts;
    origin.file = read.file;
    origin.end = read.last + 1;
    origin.time = now;
    origin.settled = 0;
    for (int distance = 0; distance < Math.min(REACH, read.fileBlocks - origin.end); distance++) {
      counts.trials[distance]++;
    }
    counts.misses = Math.min(FEWEST_MISSES, counts.misses + (origin.end < read.fileBlocks ? 1 : 0));
    if (++counts.sinceHalved == MOST_MISSES) {
      counts.halve();
    }
    return blocks;
  }

  private static int worthFetching(Counts counts) {
    int blocks = 0;
    while (blocks < REACH
        && 100 * counts.wanted[blocks] >= PERCENT_WANTED * counts.trials[blocks]
        && (counts.trials[blocks] > 0 || blocks > 0)) {
      blocks++;
    }
    return blocks;
  }

  /** Tells the misses that end in this range of the read. */
  private void settle(Read read, long from, long to) {
    for (long end = from; end <= to; end++) {
      Origin origin = origins[slot(read.file, end)];
      if (origin.counts != null
          && origin.end == end
          && origin.file == read.file
          && now - origin.time < horizon) {
        settle(origin, origin.counts, read);
      }
    }
  }

  private static void settle(Origin origin, Counts counts, Read read) {
    long furthest = Math.min(read.last - origin.end, REACH - 1);
    for (long distance = Math.max(0, read.first - origin.end); distance <= furthest; distance++) {
      if ((origin.settled & (1L << distance)) == 0) {
        origin.settled |= 1L << distance;
        counts.settle((int) distance, read.wantedDevice);
      }
    }
  }

  private static int slot(int file, long place) {
    return (int) (((file * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) + place) & (ORIGINS - 1);
  }
}
