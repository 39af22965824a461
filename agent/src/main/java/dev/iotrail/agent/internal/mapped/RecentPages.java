package dev.iotrail.agent.internal.mapped;

import dev.iotrail.agent.internal.weave.PageTable;
import java.util.Arrays;

/**
 * Keeps the loads, or the stores, of a page from being recorded again within one <em>window</em>.
 *
 * <p>The woven code looks only in a small table with one place for each page. What has lost its
 * place there is still found here, so two hot pages that share a place make no events. Threads race
 * on both tables, which at worst records a page once more.
 */
final class RecentPages {
  private static final int FEWEST_SLOTS = 1 << 8;
  private static final int MOST_SLOTS = 1 << 14;
  private static final int WAYS = 4;

  /** Above every bit of a page's number. */
  private static final int WINDOW_SHIFT = 45;

  private static final int LAST_WINDOW = (1 << (Long.SIZE - 1 - WINDOW_SHIFT)) - 1;

  private final long[] woven;
  private final long[] recorded = new long[MOST_SLOTS];
  private volatile long window = 1;

  /** A small window uses only a part of the table, which then stays in the processor's cache. */
  private int slots = FEWEST_SLOTS;

  /** Takes the table that the woven code reads. */
  RecentPages(long[] woven) {
    this.woven = woven;
  }

  /** Lets the woven code pass over a page, of a mapping or of any other memory. */
  void pass(long page) {
    int place = PageTable.placeOf(page);
    if (woven[place] != page) {
      woven[place] = page;
    }
  }

  boolean has(long page) {
    long entry = window << WINDOW_SHIFT | page;
    int first = firstWay(page);
    for (int way = 0; way < WAYS; way++) {
      if (recorded[first + way] == entry) {
        return true;
      }
    }
    return false;
  }

  void add(long page) {
    long now = window;
    int first = firstWay(page);
    int way = 0;
    while (way < WAYS - 1 && recorded[first + way] >>> WINDOW_SHIFT == now) {
      way++;
    }
    recorded[first + way] = now << WINDOW_SHIFT | page;
    pass(page);
  }

  /** Starts a new window, of about this many pages. */
  synchronized void forget(long pages) {
    slots = (int) Math.max(FEWEST_SLOTS, Math.min(MOST_SLOTS, 4 * Long.highestOneBit(2 * pages)));
    if (window == LAST_WINDOW) {
      Arrays.fill(recorded, 0);
    }
    window = window % LAST_WINDOW + 1;
    Arrays.fill(woven, 0);
  }

  private int firstWay(long page) {
    return (int) ((page * 0x9e3779b97f4a7c15L) >>> Integer.SIZE) & (slots - WAYS);
  }
}
