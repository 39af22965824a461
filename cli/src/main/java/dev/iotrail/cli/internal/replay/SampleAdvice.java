package dev.iotrail.cli.internal.replay;

import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.Numbers;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;

/** Says, once, that a sweep will take long and that a sample would not. Any thread may ask. */
final class SampleAdvice {
  private static final List<Integer> PERCENTS = List.of(1, 2, 5, 10);

  /**
   * The pace is measured anew this often, since one policy can be fifty times as slow as another.
   */
  private static final long PACE_NANOS = 1_000_000_000L;

  private static final long LONG_WAIT_NANOS = 20_000_000_000L;

  /** 0 if no sample would do. */
  private final int percent;

  private long formerNanos;
  private double formerShare;
  private boolean given;

  /** Takes the capacities in blocks; none if the replay cannot be sampled. */
  SampleAdvice(List<Long> capacities) {
    LongSummaryStatistics range =
        capacities.stream().mapToLong(Long::longValue).summaryStatistics();
    int densest = PERCENTS.get(PERCENTS.size() - 1);
    percent =
        PERCENTS.stream()
            .filter(each -> suits(each, each == densest ? range.getMax() : range.getMin()))
            .findFirst()
            .filter(each -> range.getCount() > 0)
            .orElse(0);
  }

  static SampleAdvice of(BlockStream stream, ReplayPlan plan) {
    boolean possible = stream.sample().isAll() && plan.rules().device() == null;
    return new SampleAdvice(possible ? plan.capacities(stream) : List.of());
  }

  /** The advice, if it is due now that this share of the work has taken this long. */
  synchronized Optional<String> after(long elapsedNanos, double shareDone) {
    if (percent == 0
        || given
        || elapsedNanos - formerNanos < PACE_NANOS
        || shareDone <= formerShare) {
      return Optional.empty();
    }
    double left =
        (double) (elapsedNanos - formerNanos) * (1 - shareDone) / (shareDone - formerShare);
    boolean warmingUp = formerNanos == 0;
    formerNanos = elapsedNanos;
    formerShare = shareDone;
    if (warmingUp || left < LONG_WAIT_NANOS) {
      return Optional.empty();
    }
    given = true;
    return Optional.of(
        "at this pace the rest takes about "
            + Numbers.count(Math.round(left / 1e10) * 10)
            + " s; --sample "
            + percent
            + "% estimates it far sooner, and --policy and --size choose less");
  }

  private static boolean suits(int percent, long capacity) {
    return capacity / (100 / percent) >= Notices.LEAST_SAMPLED_CAPACITY;
  }
}
