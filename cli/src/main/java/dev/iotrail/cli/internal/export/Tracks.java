package dev.iotrail.cli.internal.export;

import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * One thread's rows of slices. Slices in a row must not overlap, so it needs several where its
 * calls do, as in a trace that names no threads.
 */
final class Tracks {
  private record Track(int number, long endNanos) {}

  private final PriorityQueue<Track> busy =
      new PriorityQueue<>(Comparator.comparingLong(Track::endNanos));
  private final PriorityQueue<Track> free =
      new PriorityQueue<>(Comparator.comparingInt(Track::number));

  /** Returns the number of the first track with room for a slice, or of a new one. */
  int place(long startNanos, long endNanos, int newNumber) {
    while (!busy.isEmpty() && busy.element().endNanos() <= startNanos) {
      free.add(busy.remove());
    }
    // A call may come after one that began later.
    while (!free.isEmpty() && free.element().endNanos() > startNanos) {
      busy.add(free.remove());
    }
    int number = free.isEmpty() ? newNumber : free.remove().number();
    busy.add(new Track(number, endNanos));
    return number;
  }

  int count() {
    return busy.size() + free.size();
  }
}
