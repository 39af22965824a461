package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;

/** Synthetic runs to compare. */
final class Runs {
  private static final ProcessSample END =
      new ProcessSample(0, 0, 0, 0, 0, 0, 1 << 30, 0, false, false);

  private Runs() {}

  static SyntheticTrace run() {
    return new SyntheticTrace().recorded(END);
  }

  static SyntheticTrace times(SyntheticTrace trace, int calls, TraceOp op, String stack) {
    for (int call = 0; call < calls; call++) {
      trace.add(
          op, stack, "/data/log", call * 10L, op == TraceOp.READ || op == TraceOp.WRITE ? 10 : 0);
    }
    return trace;
  }

  static Comparison compare(SyntheticTrace before, SyntheticTrace after) {
    return new Comparison(ComparedTrace.of(before.diagnose()), ComparedTrace.of(after.diagnose()));
  }
}
