package dev.iotrail.analysis.internal.profile;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The profiles of a trace's files or contexts by id. Those beyond a limit share one profile. */
final class ProfileTable<T> {
  static final int LIMIT = 200_000;

  private final List<T> profiles = new ArrayList<>();

  /** For each id, one more than the index of its profile; 0 if it has none. */
  private final IntArrayList places = new IntArrayList();

  private int distinct;

  /** The profile for this id; null if {@link #add} must make it. */
  @Nullable T find(int id) {
    if (id >= places.size()) {
      places.size(Math.max(id + 1, 2 * places.size()));
    }
    if (places.getInt(id) == 0) {
      distinct++;
      places.set(id, Math.min(distinct, LIMIT + 1));
    }
    int index = places.getInt(id) - 1;
    return index < profiles.size() ? profiles.get(index) : null;
  }

  T add(T profile) {
    profiles.add(profile);
    return profile;
  }

  int nextIndex() {
    return profiles.size();
  }

  int indexOf(int id) {
    return places.getInt(id) - 1;
  }

  List<T> profiles() {
    return profiles;
  }

  int distinct() {
    return distinct;
  }
}
