package dev.iotrail.replay.internal.engine;

import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.WholeTrace;

/** Turns what was counted on a sample of the blocks into an estimate for the whole trace. */
final class Estimates {
  private Estimates() {}

  /**
   * Misses are scaled up, not hits: whether a few very hot blocks fall in the sample changes its
   * hits a great deal, and its misses hardly at all.
   */
  static Result of(BlockStream stream, Result counted) {
    if (stream.sample().isAll()) {
      return counted;
    }
    WholeTrace whole = stream.whole();
    long hits = Math.max(0, whole.references() - counted.misses() * stream.sample().oneIn());
    return counted.part(whole.references(), hits, Math.min(hits, whole.sameAsPrevious()));
  }
}
