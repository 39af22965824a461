package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.pattern.RecordTable.ABSENT;

import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.structure.Hashes;

/**
 * The file table of UBM and RACE: runs of consecutive blocks, each with a period.
 *
 * <p>A block's run is found in constant time through an index of 64-block chunks. A chunk has a bit
 * for each run that starts in it, and the distance back to the start of the run that enters it. The
 * index is only a hint that the run confirms, so either table may lose any record.
 */
final class RunTable {
  static final float NO_PERIOD = Float.POSITIVE_INFINITY;

  private static final int CHUNK_BLOCKS = 64;
  private static final int LONGEST_RUN = 1 << 30;
  private static final int FIXED_RECORDS = 1 << 15;

  /** Weight: the length. Mark: the latest offset read. Time: when this pass began. */
  private final RecordTable runs;

  /** Value: the starts. Mark: the distance back to the entering run's start, or 0. */
  private final RecordTable chunks;

  private final float alpha;
  private int run;
  private long start;

  private final Guesses guesses = new Guesses();

  /** {@code alpha} is the weight of the old period in its exponential average. */
  RunTable(int capacity, double alpha) {
    this.runs = new RecordTable(2L * capacity + FIXED_RECORDS);
    this.chunks = new RecordTable((long) capacity + FIXED_RECORDS);
    this.alpha = (float) alpha;
  }

  /** Records a reference, and returns whether the block was already inside a run. */
  boolean visit(int file, long position, long now) {
    int guess = guesses.indexOf(position);
    int chunk = chunkOf(file, position, now, guesses.chunks[guess]);
    boolean found = findRun(file, position, chunk, guesses.runs[guess]);
    if (found && position - start == length() && length() < LONGEST_RUN) {
      runs.setWeightAndMark(run, length() + 1, length());
      setPass(period(), passReferences() + 1);
      return false;
    }
    if (!found || position - start >= length()) {
      // The index may have lost a run that starts here.
      long key = Hashes.of(file, position);
      chunks.setValue(chunk, chunks.value(chunk) | 1L << (position & (CHUNK_BLOCKS - 1)));
      start = position;
      run = runs.find(key);
      if (run == ABSENT) {
        run = runs.add(key, now);
        setPass(NO_PERIOD, 1);
        return false;
      }
    }
    revisit((int) (position - start), now);
    return true;
  }

  /** See {@link Preloading}. Each loop waits only for what the one before has found. */
  int preload(Preloading.Upcoming upcoming) {
    int count = upcoming.count();
    guesses.reset(upcoming);
    long[] positions = guesses.positions;
    long[] keys = guesses.keys;
    for (int i = 0; i < count; i++) {
      keys[i] = Hashes.of(upcoming.file(i), positions[i] & -CHUNK_BLOCKS);
    }
    int sum = chunks.preload(keys, count, guesses.chunks);
    for (int i = 0; i < count; i++) {
      keys[i] = Hashes.of(upcoming.file(i), likelyStart(positions[i], guesses.chunks[i]));
    }
    return sum + runs.preload(keys, count, guesses.runs);
  }

  /** What {@link #findRun} tries first, worked out with no branch. */
  private long likelyStart(long position, int chunk) {
    int back = Long.numberOfLeadingZeros(chunks.value(chunk) << ~position);
    int beforeChunk = ((int) position & (CHUNK_BLOCKS - 1)) + chunks.mark(chunk) - CHUNK_BLOCKS;
    return position - back - (beforeChunk & -(back / CHUNK_BLOCKS));
  }

  /** The length of the run last visited. */
  int length() {
    return runs.weight(run);
  }

  /** The period of the run last visited, or {@link #NO_PERIOD} during its first pass. */
  float period() {
    return Float.intBitsToFloat((int) (runs.value(run) >>> 32));
  }

  /** An exponential average in which the first sample replaces {@link #NO_PERIOD}. */
  static float average(float old, float sample, float oldWeight) {
    return old == NO_PERIOD ? sample : oldWeight * old + (1 - oldWeight) * sample;
  }

  /** Finds or makes the position's chunk, and links it to a run that has reached its edge. */
  private int chunkOf(int file, long position, long now, int guess) {
    long base = position & -CHUNK_BLOCKS;
    long key = Hashes.of(file, base);
    int chunk = chunks.find(key, guess);
    boolean added = chunk == ABSENT;
    if (added) {
      chunk = chunks.add(key, now);
    }
    chunks.setTime(chunk, now);
    if (added || (position == base && (chunks.value(chunk) & 1) == 0)) {
      int previous = chunks.find(Hashes.of(file, base - CHUNK_BLOCKS));
      if (previous != ABSENT && findRun(file, base - 1, previous, 0) && base - start <= length()) {
        chunks.setWeightAndMark(chunk, CHUNK_BLOCKS, (int) (base - start));
      }
    }
    return chunk;
  }

  /** Finds the last run that starts at or before the position, which it may not reach. */
  private boolean findRun(int file, long position, int chunk, int guess) {
    long base = position & -CHUNK_BLOCKS;
    long starts = chunks.value(chunk) & -1L >>> (CHUNK_BLOCKS - 1 - (position - base));
    while (starts != 0) {
      long last = Long.highestOneBit(starts);
      start = base + Long.numberOfTrailingZeros(last);
      run = runs.find(Hashes.of(file, start), guess);
      if (run != ABSENT) {
        return true;
      }
      starts ^= last;
      chunks.setValue(chunk, chunks.value(chunk) ^ last);
    }
    start = base - chunks.mark(chunk);
    run = start == base ? ABSENT : runs.find(Hashes.of(file, start), guess);
    return run != ABSENT;
  }

  /** A step backwards begins a pass. A partial pass counts as that share of a period. */
  private void revisit(int offset, long now) {
    int length = length();
    if (offset < runs.mark(run) || length == 1) {
      float sample = (float) (now - runs.time(run)) * length / passReferences();
      runs.setTime(run, now);
      setPass(average(period(), sample, alpha), 1);
    } else if (offset > runs.mark(run)) {
      setPass(period(), passReferences() + 1);
    }
    runs.setWeightAndMark(run, length, offset);
  }

  private int passReferences() {
    return (int) runs.value(run);
  }

  private void setPass(float period, int references) {
    runs.setValue(run, (long) Float.floatToRawIntBits(period) << 32 | references);
  }

  /**
   * The records that preloading found. A visit that starts from them need not wait for two hashes
   * in turn. They are checked before use, so stale ones only cost time.
   */
  private static final class Guesses {
    // These stay this short in the live cache, which never preloads.
    long[] positions = new long[1];
    long[] keys = new long[1];
    int[] chunks = new int[1];
    int[] runs = new int[1];

    private int next;
    private int count;

    void reset(Preloading.Upcoming upcoming) {
      next = 0;
      count = upcoming.count();
      if (positions.length < count) {
        positions = new long[count];
        keys = new long[count];
        chunks = new int[count];
        runs = new int[count];
      }
      for (int i = 0; i < count; i++) {
        positions[i] = upcoming.position(i);
      }
    }

    /** It passes over the repeats that were preloaded and then hidden. */
    int indexOf(long position) {
      while (next < count) {
        if (positions[next++] == position) {
          return next - 1;
        }
      }
      return 0;
    }
  }
}
