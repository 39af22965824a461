package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.structure.BlockLists.NONE;

import dev.iotrail.policies.internal.structure.BlockLists;

/**
 * The looping blocks. The victim is the most recently used block of the longest period, unless a
 * dead one has been idle for longer than that.
 *
 * <p>Periods are rounded down to four steps an octave, with one list a step. That makes a reference
 * constant in time, and keeps loops of nearly equal period from evicting one another in turn.
 */
final class LoopPartition {
  /** Lists from 0 up to this one belong to the partition. The last is for unknown periods. */
  static final int STEPS = 128;

  /** The field that has the time of a block's last reference. */
  static final int TIME = 0;

  private static final int STEP_SHIFT = 21;
  private static final int BITS_OF_ONE = Float.floatToRawIntBits(1);
  private static final int PERIODS_UNTIL_DEAD = 3;

  private final BlockLists lists;
  private final long[] occupied = new long[STEPS / Long.SIZE];

  /** For each step, the time of its oldest block. */
  private final long[] oldest = new long[STEPS];

  private int size;
  private long floor;
  private double marginalPeriod;

  /** The lists need two fields. */
  LoopPartition(BlockLists lists) {
    this.lists = lists;
  }

  int size() {
    return size;
  }

  static int stepOf(float period) {
    int bits = Float.floatToRawIntBits(period);
    return Math.min(STEPS - 1, Math.max(0, bits - BITS_OF_ONE) >> STEP_SHIFT);
  }

  /** Blocks come in the order of their times. */
  void add(int block, int step, long time) {
    if (lists.size(step) == 0) {
      occupied[step >> 6] |= 1L << step;
      oldest[step] = time;
    }
    lists.addLast(step, block);
    lists.setLongField(block, TIME, time);
    floor = Math.min(floor, time);
    size++;
  }

  void remove(int block) {
    int step = lists.listOf(block);
    boolean wasOldest = lists.previous(block) == NONE;
    lists.remove(block);
    size--;
    if (lists.size(step) == 0) {
      occupied[step >> 6] &= ~(1L << step);
    } else if (wasOldest) {
      oldest[step] = lists.longField(lists.first(step), TIME);
    }
  }

  /** The block that the partition, which is not empty, would give up. */
  int victim(long now) {
    int word = occupied[1] == 0 ? 0 : 1;
    int longest = word * Long.SIZE + 63 - Long.numberOfLeadingZeros(occupied[word]);
    int victim = lists.last(longest);
    marginalPeriod = periodOf(longest);
    // No block is older than the floor, which spares most evictions the search for a dead one.
    if (now - floor <= marginalPeriod) {
      return victim;
    }
    floor = now;
    long limit = now - (long) marginalPeriod;
    for (; word >= 0; word--) {
      for (long steps = occupied[word]; steps != 0; steps &= steps - 1) {
        int step = word * Long.SIZE + Long.numberOfTrailingZeros(steps);
        long time = oldest[step];
        floor = Math.min(floor, time);
        if (time < limit && now - time > PERIODS_UNTIL_DEAD * periodOf(step)) {
          limit = time;
          marginalPeriod = (double) (now - time);
          victim = lists.first(step);
        }
      }
    }
    return victim;
  }

  /**
   * The oldest block that was last used before the limit and is past its period or has none, or
   * {@link BlockLists#NONE}.
   */
  int overdue(long now, long limit) {
    if (floor >= limit) {
      return NONE;
    }
    int found = NONE;
    long earliest = limit;
    floor = now;
    for (int word = 0; word < occupied.length; word++) {
      for (long steps = occupied[word]; steps != 0; steps &= steps - 1) {
        int step = word * Long.SIZE + Long.numberOfTrailingZeros(steps);
        long time = oldest[step];
        floor = Math.min(floor, time);
        if (time < earliest && (step == STEPS - 1 || now - time > periodOf(step))) {
          earliest = time;
          found = lists.first(step);
        }
      }
    }
    return found;
  }

  /** The least recently used block, or {@link BlockLists#NONE}. */
  int oldestBlock() {
    int found = NONE;
    for (int word = 0; word < occupied.length; word++) {
      for (long steps = occupied[word]; steps != 0; steps &= steps - 1) {
        int step = word * Long.SIZE + Long.numberOfTrailingZeros(steps);
        found = found == NONE || oldest[step] < oldest[found] ? step : found;
      }
    }
    return found == NONE ? NONE : lists.first(found);
  }

  /** The hits per reference that are lost with the latest {@link #victim}. */
  double marginalGain() {
    return 1 / marginalPeriod;
  }

  private static double periodOf(int step) {
    return step == STEPS - 1
        ? RunTable.NO_PERIOD
        : Float.intBitsToFloat(BITS_OF_ONE + (step << STEP_SHIFT));
  }
}
