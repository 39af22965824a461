package dev.iotrail.analysis.internal.picture;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** The cells of the column that a {@link DensityGrid} is filling. */
final class OpenColumn {
  /** Takes a finished cell. */
  interface Target {
    void accept(int key, long count, long label);
  }

  // A cell's figures. Its label is chosen by Boyer and Moore's majority vote.
  private static final int COUNT = 0;
  private static final int LABEL = 1;
  private static final int LEAD = 2;
  private static final int FIGURES = 3;

  private final Int2IntOpenHashMap places = new Int2IntOpenHashMap();
  private long[] figures = {};

  OpenColumn() {
    places.defaultReturnValue(-1);
  }

  void add(int key, long count, long label) {
    int at = places.putIfAbsent(key, FIGURES * places.size());
    if (at < 0) {
      at = FIGURES * (places.size() - 1);
      figures = LongArrays.grow(figures, at + FIGURES);
      Arrays.fill(figures, at, at + FIGURES, 0);
    }
    figures[at + COUNT] += count;
    figures[at + LEAD] += figures[at + LABEL] == label ? count : -count;
    if (figures[at + LEAD] < 0) {
      figures[at + LABEL] = label;
      figures[at + LEAD] = -figures[at + LEAD];
    }
  }

  /** Hands over the cells in the order of their keys, and starts afresh. */
  void drain(Target target) {
    int[] keys = places.keySet().toIntArray();
    Arrays.sort(keys);
    for (int key : keys) {
      int at = places.get(key);
      target.accept(key, figures[at + COUNT], figures[at + LABEL]);
    }
    places.clear();
  }
}
