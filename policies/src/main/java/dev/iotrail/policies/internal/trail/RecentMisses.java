package dev.iotrail.policies.internal.trail;

/** The slots of the latest misses. Young blocks change fastest, and are most often the victims. */
final class RecentMisses {
  private static final int MOST = 1 << 18;

  /** The share of samples that is drawn from the young. */
  private static final float YOUNG = 0.54f;

  private final MissClock clock;
  private final ResidentSlots residents;
  private final int[] slots;
  private long random = 1;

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

  /** Any slot, or a young one with every octave of lag alike. The draws are alike in every run. */
  int sample() {
    random = random * 6364136223846793005L + 1442695040888963407L;
    float uniform = (random >>> 40) * 0x1p-24f;
    if (uniform >= YOUNG) {
      return (int) (((random >>> 8 & 0xFFFFFFFFL) * residents.extent()) >>> 32);
    }
    return slot((int) FixedLog2.power((int) (uniform / YOUNG * FixedLog2.of(slots.length))) - 1);
  }
}
