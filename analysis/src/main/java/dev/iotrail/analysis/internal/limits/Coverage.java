package dev.iotrail.analysis.internal.limits;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.Optional;

/** What a trace can vouch for. A figure that it could not have seen is unknown, not 0. */
public final class Coverage {
  private Coverage() {}

  /** Why the trace cannot give this figure for these calls of it; empty if it can. */
  public static Optional<String> whyUnknown(Metric metric, TraceFacts facts, CallTotals usage) {
    return switch (metric) {
      case STATS, FAILED_STATS, LISTS, FAILED_OPENS ->
          unless(
              watched(RunFacts.METADATA, facts, usage.metadataCalls()),
              "stats, listings and failed opens were not recorded");
      case MAPPED_READS, MAPPED_WRITES, MAPPED_BYTES_READ, MAPPED_BYTES_WRITTEN ->
          unless(
              watched(RunFacts.MAPPED, facts, usage.mappedAccesses()),
              "access through mappings was not recorded");
      case DEVICE_BYTES_READ, DEVICE_READS, DEVICE_TIME_NS ->
          unless(usage.deviceKnown(), "the trace does not say which reads reached the device");
      default ->
          unless(
              metric.unit() != Metric.Unit.NANOS || usage.nanos() > 0 || usage.calls() == 0,
              "the trace has no durations");
    };
  }

  /** How the trace falls short of all its run's events, as in {@code is incomplete}. */
  public static Optional<String> loss(TraceFacts facts) {
    if (facts.dropped() > 0) {
      return Optional.of("lost " + Numbers.count(facts.dropped(), "event"));
    }
    if (facts.recordings().stream()
        .anyMatch(run -> run.properties().containsKey(RunFacts.ROLLED))) {
      return Optional.of("has only the newest part of its run");
    }
    if (!facts.hasOffsets()) {
      return Optional.of("is a JFR recording, which may leave out calls below a threshold");
    }
    return unless(facts.complete(), "is incomplete");
  }

  /** Another tool's trace does not say what it watched, except by having some. */
  private static boolean watched(String property, TraceFacts facts, long seen) {
    return facts.recordings().isEmpty()
        ? seen > 0
        : facts.recordings().stream()
            .allMatch(run -> "true".equals(run.properties().get(property)));
  }

  private static Optional<String> unless(boolean fine, String reason) {
    return fine ? Optional.empty() : Optional.of(reason);
  }
}
