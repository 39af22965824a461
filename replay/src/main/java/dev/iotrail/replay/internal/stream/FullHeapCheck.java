package dev.iotrail.replay.internal.stream;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/**
 * Gives up on a heap that is as good as full. Work that keeps a little of much garbage never asks
 * for more than is free, and the serial collector would go on freeing less and less each time.
 */
final class FullHeapCheck {
  private static final int STEPS_A_LOOK = 32;
  private static final long LOOK_NANOS = 50_000_000;
  private static final double FULL_SHARE = 0.9;
  private static final double COLLECTING_SHARE = 0.85;
  private static final long LEAST_MILLIS = 1000;
  private static final long LEAST_COLLECTIONS = 3;

  private record Reading(long millis, long collections, long collectingMillis) {
    static final Reading NONE = new Reading(0, -1, 0);

    static Reading now() {
      long collections = 0;
      long collectingMillis = 0;
      for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
        // The cycles of ZGC and Shenandoah run beside the program.
        if (!collector.getName().contains("Cycles")) {
          collections += collector.getCollectionCount();
          collectingMillis += collector.getCollectionTime();
        }
      }
      return new Reading(System.nanoTime() / 1_000_000, collections, collectingMillis);
    }
  }

  private int steps;
  private long looked = System.nanoTime();

  /** Every look since this one has found the heap full. */
  private Reading start = Reading.NONE;

  /** Call this for each small piece of work. */
  void step() {
    if (++steps % STEPS_A_LOOK == 0 && System.nanoTime() - looked >= LOOK_NANOS) {
      look();
      looked = System.nanoTime();
    }
  }

  private void look() {
    Runtime heap = Runtime.getRuntime();
    if ((double) (heap.totalMemory() - heap.freeMemory())
        < FULL_SHARE * (double) heap.maxMemory()) {
      start = Reading.NONE;
      return;
    }
    Reading now = Reading.now();
    long millis = now.millis() - start.millis();
    if (start.equals(Reading.NONE)) {
      start = now;
    } else if (millis >= LEAST_MILLIS
        && now.collections() - start.collections() >= LEAST_COLLECTIONS) {
      if ((double) (now.collectingMillis() - start.collectingMillis())
          >= COLLECTING_SHARE * (double) millis) {
        throw new OutOfMemoryError("Java heap space");
      }
      start = now;
    }
  }
}
