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

  /** Steps are searched in groups of this many, and most groups can be passed over. */
  private static final int GROUP = 8;

  /** By step, how long a block may be idle and still alive. */
  private static final long[] LIFETIMES = lifetimes();

  private final BlockLists lists;
  private final long[] occupied = new long[STEPS / Long.SIZE];

  /** For each step, the time of its oldest block. */
  private final long[] oldest = new long[STEPS];

  // For each group, times before which none of its blocks was last used, and none is dead.
  private final long[] groupFloors = new long[STEPS / GROUP];
  private final long[] groupDeaths = new long[STEPS / GROUP];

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
      groupFloors[step / GROUP] = Math.min(groupFloors[step / GROUP], time);
      groupDeaths[step / GROUP] = Math.min(groupDeaths[step / GROUP], time + LIFETIMES[step]);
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
    if (longest == STEPS - 1) {
      return victim;
    }
    long limit = now - (long) marginalPeriod;
    for (int group = longest / GROUP; group >= 0; group--) {
      int step =
          groupFloors[group] < limit && groupDeaths[group] < now ? oldestDead(group, now) : NONE;
      if (step != NONE && oldest[step] < limit) {
        limit = oldest[step];
        marginalPeriod = (double) (now - limit);
        victim = lists.first(step);
      }
    }
    return victim;
  }

  /** The group's step with the oldest dead block, or none. It makes the group's bounds exact. */
  private int oldestDead(int group, long now) {
    long earliest = Long.MAX_VALUE;
    long firstDeath = Long.MAX_VALUE;
    long earliestDead = Long.MAX_VALUE;
    int found = NONE;
    int first = group * GROUP;
    long steps = (occupied[first >> 6] >>> first) & ((1 << GROUP) - 1);
    for (; steps != 0; steps &= steps - 1) {
      int step = first + Long.numberOfTrailingZeros(steps);
      long time = oldest[step];
      earliest = Math.min(earliest, time);
      firstDeath = Math.min(firstDeath, time + LIFETIMES[step]);
      if (time + LIFETIMES[step] < now && time < earliestDead) {
        earliestDead = time;
        found = step;
      }
    }
    groupFloors[group] = earliest;
    groupDeaths[group] = firstDeath;
    return found;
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

  private static long[] lifetimes() {
    long[] lifetimes = new long[STEPS];
    for (int step = 0; step < STEPS; step++) {
      lifetimes[step] = Math.min(Long.MAX_VALUE / 2, (long) (PERIODS_UNTIL_DEAD * periodOf(step)));
    }
    return lifetimes;
  }
}
