package dev.iotrail.policies.internal.trail;

/** The slots of the latest misses. Young blocks change fastest, and are most often the victims. */
final class RecentMisses {
  private static final int MOST = 1 << 18;

  private final MissClock clock;
  private final ResidentSlots residents;
  private final int[] slots;

  RecentMisses(int capacity, MissClock clock, ResidentSlots residents) {
    this.clock = clock;
    this.residents = residents;
    slots = new int[Integer.highestOneBit(Math.min(MOST, capacity) + 4)];
  }

  void add(int slot) {
    slots[(int) clock.misses() & (slots.length - 1)] = slot;
  }

  /** Every lag is below this. */
  int reach() {
    return slots.length;
  }

  /** The slot that was filled so many misses ago. It may have changed hands since. */
  int slot(int lag) {
    return slots[(int) (clock.misses() - lag) & (slots.length - 1)];
  }

  boolean isStillThere(int lag) {
    return residents.arrivedAt(slot(lag)) == (char) (clock.misses() - lag);
  }
}
