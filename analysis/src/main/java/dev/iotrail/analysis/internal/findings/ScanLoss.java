package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.reuse.BlockUse;
import dev.iotrail.analysis.internal.reuse.Interference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What scans cost the other contexts, in a trace that shows that blocks were really evicted.
 *
 * @param capacity what the memory limit left for files, or else the size at which the loss is
 *     greatest
 * @param proof a sentence with the evidence of eviction
 * @param uncached whether the others' reads all reach the device, so that the cache is yet to be
 *     added
 */
record ScanLoss(Interference interference, int capacity, String proof, boolean uncached) {
  private static final double LEAST_SEQUENTIAL = 0.5;

  /** A context is a scan in any cache that is too small to give it this hit ratio. */
  private static final double SCAN_HIT_RATIO = 0.3;

  private static final int MOST_REPLAYS = 3;
  private static final int LEAST_CAPACITY = 16;
  private static final long LEAST_LOST_HITS = 100;
  private static final long LEAST_DEVICE_READS = 20;

  /** Where more of the re-reads than this reach the device, nothing caches them. */
  private static final double MOST_FROM_DEVICE = 0.9;

  /** The lost hits must be this share of the others' misses, or the next share of their reads. */
  private static final double SHARE_OF_MISSES = 0.25;

  private static final double SHARE_OF_READS = 0.05;

  /** The worst loss in the trace, if any is worth telling. */
  static Optional<ScanLoss> find(Evidence evidence) throws InterruptedException {
    if (!isShortOfMemory(evidence)
        && evidence.reuse().sum(evidence.profile().contexts()).deviceRereads()
            < LEAST_DEVICE_READS) {
      return Optional.empty();
    }
    return evidence.sweep().map(limits(evidence), limit -> below(limit, evidence)).stream()
        .flatMap(Optional::stream)
        .max(Comparator.comparingLong(ScanLoss::lostHits));
  }

  /** The worst loss by the contexts that are scans to any cache of up to {@code limit} blocks. */
  private static Optional<ScanLoss> below(long limit, Evidence evidence) {
    boolean[] suspects = new boolean[evidence.profile().contexts().size()];
    List<ContextProfile> others = new ArrayList<>();
    for (ContextProfile context : evidence.profile().contexts()) {
      suspects[context.index()] = scansBelow(context, evidence) >= limit;
      if (!suspects[context.index()]) {
        others.add(context);
      }
    }
    BlockUse use = evidence.reuse().sum(others);
    if (use.rereads() < LEAST_LOST_HITS) {
      return Optional.empty();
    }
    boolean uncached = (double) use.deviceRereads() > MOST_FROM_DEVICE * (double) use.rereadCalls();
    boolean reachedDevice = use.deviceRereads() >= LEAST_DEVICE_READS;
    boolean stayedInMemory = !reachedDevice && CallTotals.sum(others).deviceKnown();
    long free = evidence.profile().run().freeBytes();
    if (isShortOfMemory(evidence) && !stayedInMemory && !uncached) {
      Interference interference = new Interference(evidence.trace(), suspects);
      int capacity = (int) Math.max(1, free / evidence.trace().stream().blockSize());
      return capacity <= limit && matters(interference, capacity)
          ? Optional.of(
              new ScanLoss(
                  interference,
                  capacity,
                  "That size is what the memory limit left for files.",
                  false))
          : Optional.empty();
    }
    String proof =
        "The device had to read their blocks again " + count(use.deviceRereads(), "time") + ".";
    return reachedDevice
        ? worst(new Interference(evidence.trace(), suspects), limit, proof, uncached)
        : Optional.empty();
  }

  private static boolean isShortOfMemory(Evidence evidence) {
    return evidence.profile().run().freeBytes()
        < evidence.trace().bytes(evidence.reuse().reads().fullCapacity());
  }

  long lostHits() {
    return interference.lostHits(capacity);
  }

  /**
   * A loop is a scan to a small cache and part of the hot set to a large one. These are the
   * capacities at which the most references change sides.
   */
  private static List<Long> limits(Evidence evidence) {
    TreeMap<Long, Long> visits = new TreeMap<>();
    for (ContextProfile context : evidence.profile().contexts()) {
      visits.merge(scansBelow(context, evidence), evidence.reuse().of(context).visits(), Long::sum);
    }
    return visits.tailMap((long) LEAST_CAPACITY, false).entrySet().stream()
        .filter(entry -> entry.getValue() >= LEAST_LOST_HITS)
        .sorted((a, b) -> Long.compare(b.getValue(), a.getValue()))
        .limit(MOST_REPLAYS)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A capacity up to which the context is a scan; 0 if it is not sequential. */
  private static long scansBelow(ContextProfile context, Evidence evidence) {
    BlockUse use = evidence.reuse().of(context);
    if (use.visits() == 0 || context.sequentialShare() < LEAST_SEQUENTIAL) {
      return 0;
    }
    // Reads that overlap a little, as H2's do, hit in any cache and say nothing of a scan.
    long nearHits = use.hitsUpTo(LEAST_CAPACITY);
    return use.capacityFor((double) nearHits + SCAN_HIT_RATIO * (double) (use.visits() - nearHits))
        / 2;
  }

  /** The capacity with the greatest loss that a somewhat larger cache would not cure. */
  private static Optional<ScanLoss> worst(
      Interference interference, long limit, String proof, boolean uncached) {
    int worst = 0;
    long most = 0;
    long end = Math.min(limit, Math.max(LEAST_CAPACITY, interference.without().fullCapacity()));
    for (int capacity = LEAST_CAPACITY; capacity <= end; capacity++) {
      long lost = interference.lostHits(capacity);
      boolean lasts = 2 * interference.lostHits((long) capacity + capacity / 2) >= lost;
      if (lost > most && lasts && matters(interference, capacity)) {
        worst = capacity;
        most = lost;
      }
    }
    return most == 0
        ? Optional.empty()
        : Optional.of(new ScanLoss(interference, worst, proof, uncached));
  }

  private static boolean matters(Interference interference, int capacity) {
    double lost = (double) interference.lostHits(capacity);
    return lost >= LEAST_LOST_HITS
        && (lost >= SHARE_OF_MISSES * (double) interference.with().misses(capacity)
            || lost >= SHARE_OF_READS * (double) interference.with().references());
  }
}
