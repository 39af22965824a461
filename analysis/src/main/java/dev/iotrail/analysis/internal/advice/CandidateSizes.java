package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.reuse.Reuse;
import java.util.List;
import java.util.TreeSet;

/** Chooses the capacities worth simulating: round numbers, where LRU's curve still moves. */
final class CandidateSizes {
  private static final double[] MANY = {1, 0.75, 0.5, 0.375, 0.25, 0.18, 0.125, 0.06, 0.03, 0.01};
  private static final double[] FEW = {1, 0.5, 0.2, 0.05};
  private static final int SIGNIFICANT_BITS = 3;

  private CandidateSizes() {}

  /** In blocks, rising. */
  static List<Long> of(Diagnosis diagnosis, boolean many) {
    Reuse reuse = diagnosis.reuse();
    boolean helps = !diagnosis.memory().need().isEmpty();
    long full =
        helps ? reuse.reads().capacityFor(0.999) : diagnosis.trace().stream().distinctBlocks();
    double apart = many ? 1.125 : 1.6;
    TreeSet<Long> sizes = new TreeSet<>();
    reuse.knees().forEach((int knee) -> sizes.add(roundUp(knee)));
    for (double share : many && helps ? MANY : FEW) {
      long size = roundUp((long) Math.ceil(share * (double) full));
      long from = (long) ((double) size / apart);
      if (share == 1 || sizes.subSet(from, true, (long) ((double) size * apart), true).isEmpty()) {
        sizes.add(size);
      }
    }
    return List.copyOf(sizes);
  }

  /** To 1, 1.25, 1.5 or 1.75 times a power of two. */
  static long roundUp(long blocks) {
    long step = Math.max(1, Long.highestOneBit(blocks) >> (SIGNIFICANT_BITS - 1));
    return Math.max(1, (blocks + step - 1) / step * step);
  }
}
