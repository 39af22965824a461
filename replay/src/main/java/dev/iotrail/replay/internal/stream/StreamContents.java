package dev.iotrail.replay.internal.stream;

import java.util.List;

/**
 * What an encoder found in a trace.
 *
 * @param extents by file, the blocks up to the last that the trace touches
 * @param computeNanos the trace's time outside read calls
 * @param interruptedRepeats see {@link BlockStream#hasInterruptedRepeats}
 */
record StreamContents(
    Legend legend,
    List<Long> extents,
    long events,
    long references,
    long maps,
    long computeNanos,
    boolean interruptedRepeats,
    WholeTrace whole) {
  /** For a sample that has this many of the references. */
  StreamContents sampled(long kept) {
    return new StreamContents(
        legend, extents, events, kept, maps, computeNanos, interruptedRepeats, whole);
  }
}
