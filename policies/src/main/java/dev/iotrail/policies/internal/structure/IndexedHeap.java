package dev.iotrail.policies.internal.structure;

/**
 * A min-heap of small numbers whose {@code long} keys can change. The order of equal keys follows
 * from the calls made, never from the numbers. Four children a node keep it shallow.
 */
public final class IndexedHeap {
  private long[] keys = new long[0];
  private int[] items = new int[0];

  /** Each item's place plus one, so that fresh memory means absent. */
  private int[] places = new int[0];

  private int size;

  public int size() {
    return size;
  }

  public boolean contains(int item) {
    return item < places.length && places[item] != 0;
  }

  /** The item with the least key, in a heap that is not empty. */
  public int min() {
    return items[0];
  }

  /** The key of an item that is here. */
  public long key(int item) {
    return keys[places[item] - 1];
  }

  /** Adds the item or changes its key. */
  public void put(int item, long key) {
    if (contains(item)) {
      settle(places[item] - 1, item, key);
      return;
    }
    if (item >= places.length || size == items.length) {
      places = ArrayGrowth.toFit(places, item);
      items = ArrayGrowth.toFit(items, size);
      keys = ArrayGrowth.toFit(keys, size);
    }
    settle(size++, item, key);
  }

  public int removeMin() {
    int item = items[0];
    remove(item);
    return item;
  }

  /** Returns whether the item was here. */
  public boolean remove(int item) {
    if (!contains(item)) {
      return false;
    }
    int place = places[item] - 1;
    places[item] = 0;
    if (place != --size) {
      settle(place, items[size], keys[size]);
    }
    return true;
  }

  private void settle(int hole, int item, long key) {
    while (hole > 0 && keys[(hole - 1) >> 2] > key) {
      hole = fill(hole, (hole - 1) >> 2);
    }
    for (int child = leastChild(hole); child > 0 && keys[child] < key; child = leastChild(hole)) {
      hole = fill(hole, child);
    }
    items[hole] = item;
    keys[hole] = key;
    places[item] = hole + 1;
  }

  /** Returns 0 for a leaf. */
  private int leastChild(int parent) {
    long first = 4L * parent + 1;
    if (first >= size) {
      return 0;
    }
    int least = (int) first;
    int end = Math.min(size, least + 4);
    for (int child = least + 1; child < end; child++) {
      if (keys[child] < keys[least]) {
        least = child;
      }
    }
    return least;
  }

  private int fill(int hole, int from) {
    items[hole] = items[from];
    keys[hole] = keys[from];
    places[items[hole]] = hole + 1;
    return from;
  }
}
