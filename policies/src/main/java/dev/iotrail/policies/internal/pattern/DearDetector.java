package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.internal.structure.ArrayGrowth;
import java.util.Arrays;

/**
 * DEAR's detector for one application. After each period it asks whether a block's backward
 * distance or its frequency, as they stood when the period began, foretold its forward distance.
 */
final class DearDetector {
  static final int LONGEST_PERIOD = 100_000;

  private static final int FORWARD_BITS = 17;

  /** The patterns, each with the discipline that suits it. */
  enum Verdict {
    SEQUENTIAL(EvictionOrder.MRU),
    LOOPING(EvictionOrder.MRU),
    CLUSTERED(EvictionOrder.LRU),
    PROBABILISTIC(EvictionOrder.LFU),
    UNDETECTED(EvictionOrder.LRU);

    final EvictionOrder discipline;

    Verdict(EvictionOrder discipline) {
      this.discipline = discipline;
    }
  }

  private final int period;
  private final int parts;
  private final int fewestKnown;

  /** An attribute above a forward distance, so that sorting orders by the attribute. */
  private long[] byDistance = new long[0];

  private long[] byFrequency = new long[0];
  private int known;
  private long periodStart;
  private long now;
  private Verdict verdict = Verdict.UNDETECTED;

  /** A period with fewer than {@code fewestKnown} blocks from earlier periods is sequential. */
  DearDetector(int period, int parts, int fewestKnown) {
    this.period = period;
    this.parts = parts;
    this.fewestKnown = Math.max(parts, fewestKnown);
  }

  /** The application's own time, counted in its references. */
  long now() {
    return now;
  }

  Verdict verdict() {
    return verdict;
  }

  /**
   * Takes a reference to a block that had {@code frequency} references before, the last of them at
   * {@code lastTime}. Returns whether it ended a period.
   */
  boolean see(int frequency, long lastTime) {
    now++;
    if (frequency > 0 && lastTime <= periodStart) {
      byDistance = ArrayGrowth.toFit(byDistance, known);
      byFrequency = ArrayGrowth.toFit(byFrequency, known);
      byDistance[known] = (periodStart - lastTime) << FORWARD_BITS | (now - periodStart);
      byFrequency[known] = (long) frequency << FORWARD_BITS | (now - periodStart);
      known++;
    }
    if (now - periodStart < period) {
      return false;
    }
    verdict = judge();
    periodStart = now;
    known = 0;
    return true;
  }

  private Verdict judge() {
    if (known < fewestKnown) {
      return Verdict.SEQUENTIAL;
    }
    int trend = trend(byDistance);
    if (trend != 0) {
      return trend < 0 ? Verdict.LOOPING : Verdict.CLUSTERED;
    }
    return trend(byFrequency) < 0 ? Verdict.PROBABILISTIC : Verdict.UNDETECTED;
  }

  /** 1 if the parts' mean forward distances rise at every step, -1 if they fall, else 0. */
  private int trend(long[] blocks) {
    Arrays.sort(blocks, 0, known);
    int steps = 0;
    double previous = 0;
    for (int part = 0; part < parts; part++) {
      int from = part * known / parts;
      int to = (part + 1) * known / parts;
      long sum = 0;
      for (int i = from; i < to; i++) {
        sum += blocks[i] & ((1 << FORWARD_BITS) - 1);
      }
      double mean = (double) sum / (to - from);
      steps += part == 0 ? 0 : Double.compare(mean, previous);
      previous = mean;
    }
    return steps / (parts - 1);
  }
}
