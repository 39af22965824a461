package dev.iotrail.cli.internal.export;

import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.internal.IoEvent;

/** What makes a stack wide in a flame graph. */
enum Weight {
  BYTES("the trace reads and writes no bytes"),
  CALLS("the trace has no calls"),
  TIME("the trace has no durations"),
  DEVICE("no call is known to have made the device read");

  /** What a key stands for in a trace that has no bytes. */
  private static final int KEY_BYTES = 4096;

  private final String whyEmpty;

  Weight(String whyEmpty) {
    this.whyEmpty = whyEmpty;
  }

  long of(IoEvent event, boolean keyed) {
    return switch (this) {
      case BYTES ->
          Operations.movesBytes(event.op()) ? event.length() * (keyed ? KEY_BYTES : 1) : 0;
      case CALLS -> 1;
      case TIME -> event.durationNanos();
      case DEVICE -> Math.max(0, event.deviceBytes());
    };
  }

  /** Why no stack has any of it. */
  String whyEmpty() {
    return whyEmpty;
  }
}
