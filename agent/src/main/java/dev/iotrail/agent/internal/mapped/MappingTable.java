package dev.iotrail.agent.internal.mapped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The watched mappings, by address. A look-up takes no lock and allocates nothing. */
final class MappingTable {
  /** Sorted and never changed. The starts stand apart so that a search touches little memory. */
  private static final class Sorted {
    final long[] starts;
    final Mapping[] mappings;

    Sorted(long[] starts, Mapping[] mappings) {
      this.starts = starts;
      this.mappings = mappings;
    }

    /** The index of the last mapping that starts at or below the address, or -1. */
    int floor(long address) {
      // Halves by arithmetic, since a branch here would be mispredicted half the time.
      int below = -1;
      for (int left = starts.length + 1; left > 1; left -= left / 2) {
        below += (int) ((starts[below + left / 2] - address - 1) >> 63) & (left / 2);
      }
      return below;
    }
  }

  private volatile Sorted sorted = new Sorted(new long[0], new Mapping[0]);

  @Nullable Mapping at(long address) {
    Sorted now = sorted;
    int index = now.floor(address);
    return index >= 0 && address < now.mappings[index].end ? now.mappings[index] : null;
  }

  List<Mapping> all() {
    return Arrays.asList(sorted.mappings);
  }

  /**
   * Takes out what lies between two addresses, puts {@code added} there, and returns whether
   * anything changed.
   */
  synchronized boolean replace(long from, long to, @Nullable Mapping added) {
    Sorted old = sorted;
    int first = Math.max(0, old.floor(from));
    if (first < old.mappings.length && old.mappings[first].end <= from) {
      first++;
    }
    int after = Math.max(first, old.floor(to - 1) + 1);
    if (first == after && added == null) {
      return false;
    }
    List<Mapping> between = new ArrayList<>();
    // Linux lists neighbouring mappings of one file as one, so only a part may be going.
    if (first < after && old.mappings[first].start < from) {
      between.add(old.mappings[first].part(old.mappings[first].start, from));
    }
    if (added != null) {
      between.add(added);
    }
    if (first < after && old.mappings[after - 1].end > to) {
      between.add(old.mappings[after - 1].part(to, old.mappings[after - 1].end));
    }
    int rest = old.mappings.length - after;
    int size = first + between.size() + rest;
    long[] starts = Arrays.copyOf(old.starts, size);
    Mapping[] mappings = Arrays.copyOf(old.mappings, size);
    for (int i = 0; i < between.size(); i++) {
      mappings[first + i] = between.get(i);
      starts[first + i] = between.get(i).start;
    }
    System.arraycopy(old.starts, after, starts, size - rest, rest);
    System.arraycopy(old.mappings, after, mappings, size - rest, rest);
    sorted = new Sorted(starts, mappings);
    return true;
  }
}
