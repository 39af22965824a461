package dev.iotrail.policies.internal.trail;

/**
 * Looks for the resident of least worth without keeping an order, since worth changes with age. It
 * tries the likely ones, which are recent arrivals, blocks that a hit has left cheap and the last
 * search's runners-up, and then random ones until it has as poor a victim as last time.
 */
final class VictimSearch {
  private static final int SHORTLIST = 3;
  private static final int FEWEST_SAMPLES = 2;
  private static final int MOST_SAMPLES = 16;
  private static final float CLOSE_ENOUGH = 1.05f;
  private static final int CHEAP_SLOTS = 1024;

  /** A block on probation must be this much better than a run's block that it would displace. */
  private static final float PROBATION_MARGIN = 3;

  /** And this much better than a block outside any run. */
  private static final float LONER_MARGIN = 1.2f;

  private final Residents residents;
  private final Model model;
  private final int probation;

  /** How many adjacent slots are sampled together, where each random one would miss in memory. */
  private final int neighbours;

  /** The slots of the latest misses, by time. Any remembered slot may have changed hands. */
  private final int[] arrivals;

  private final int[] cheap = new int[CHEAP_SLOTS];
  private int cheapTop;
  private int cheapCount;

  /** The poorest so far, the very poorest first. */
  private final int[] slots = new int[SHORTLIST];

  private final float[] worths = new float[SHORTLIST];
  private final int[] runnersUp = new int[SHORTLIST];
  private int listed;
  private float lastWorth;

  /** The poorest so far outside any run. */
  private int loner;

  private float lonerWorth;
  private long random = 1;

  VictimSearch(int capacity, Residents residents, Model model) {
    this.residents = residents;
    this.model = model;
    this.probation = 2 + capacity / 16;
    this.neighbours = capacity > 1 << 14 ? 8 : 1;
    this.arrivals = new int[Integer.highestOneBit(Math.min(1 << 16, capacity) / 2 + 4)];
  }

  void arrived(int slot) {
    arrivals[(int) model.now() & (arrivals.length - 1)] = slot;
  }

  void hit(int slot) {
    if (model.worthWhenNew(residents.stay(slot)) < lastWorth) {
      cheap[cheapTop++ & (CHEAP_SLOTS - 1)] = slot;
      cheapCount = Math.min(CHEAP_SLOTS, cheapCount + 1);
    }
  }

  /** The victim's slot. There must be a resident. */
  int find() {
    int earlier = listed;
    System.arraycopy(slots, 0, runnersUp, 0, earlier);
    listed = 0;
    lonerWorth = Float.MAX_VALUE;
    consider(loner);
    // Each arrival is looked at after the next miss, and a few times more as it ages.
    for (int lag = 1; lag < arrivals.length; lag = Math.max(4 * lag, arrivals.length / 32)) {
      consider(arrivals[(int) (model.now() - lag) & (arrivals.length - 1)]);
    }
    if (cheapCount > 0) {
      cheapCount--;
      consider(cheap[--cheapTop & (CHEAP_SLOTS - 1)]);
    }
    for (int i = 1; i < earlier; i++) {
      consider(runnersUp[i]);
    }
    int slot = 0;
    for (int samples = 0; !isSettled(samples); samples++) {
      if ((samples & (neighbours - 1)) == 0 || ++slot == residents.extent()) {
        random = random * 6364136223846793005L + 1442695040888963407L;
        slot = (int) (((random >>> 32) * residents.extent()) >>> 32);
      }
      consider(slot);
    }
    lastWorth = worths[0];
    boolean lonerIsPoorer = lonerWorth * LONER_MARGIN < lastWorth * PROBATION_MARGIN;
    return lonerIsPoorer && isOnProbation(residents.stay(slots[0])) ? loner : slots[0];
  }

  private boolean isOnProbation(long stay) {
    return Stay.onProbation(stay) && Stay.age(stay, model.now()) < probation;
  }

  private boolean isSettled(int samples) {
    return listed > 0
        && samples >= FEWEST_SAMPLES
        && (samples >= MOST_SAMPLES || worths[0] <= lastWorth * CLOSE_ENOUGH);
  }

  private void consider(int slot) {
    long stay = residents.stay(slot);
    if (stay == Stay.NONE) {
      return;
    }
    residents.setStay(slot, model.report(stay));
    float worth = model.worth(stay);
    if (isOnProbation(stay)) {
      worth /= PROBATION_MARGIN;
    } else if (worth < lonerWorth && !model.isInRun(stay)) {
      loner = slot;
      lonerWorth = worth;
    }
    if (listed < SHORTLIST || worth < worths[SHORTLIST - 1]) {
      shortlist(slot, worth);
    }
  }

  private void shortlist(int slot, float worth) {
    for (int i = 0; i < listed; i++) {
      if (slots[i] == slot) {
        return;
      }
    }
    listed = Math.min(SHORTLIST, listed + 1);
    int at = listed - 1;
    for (; at > 0 && worths[at - 1] > worth; at--) {
      slots[at] = slots[at - 1];
      worths[at] = worths[at - 1];
    }
    slots[at] = slot;
    worths[at] = worth;
  }
}
