package dev.iotrail.analysis.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IntervalsTest {
  @Test
  void aCallBelongsToTheIntervalInWhichItReturnedAndAPauseIsShownOnce() throws Exception {
    SyntheticTrace trace = new SyntheticTrace();
    // They end at 400, 800, 1200, 9200 and 9700.
    for (long nanos : new long[] {400, 400, 400, 8000, 500}) {
      trace.add(TraceOp.READ, "a.A.get:1", "/f", 0, 10, nanos);
    }

    assertThat(all(trace, 1000))
        .extracting(
            each -> each.startNanos() + "+" + each.lengthNanos() + ": " + each.total().bytesRead())
        .containsExactly("0+1000: 20", "1000+1000: 10", "2000+1000: 0", "9000+700: 20");
  }

  @Test
  void eachCallSiteHasItsClass() throws Exception {
    SyntheticTrace trace = new SyntheticTrace().scan("a.A.export:1", "/once", 2000, 4096);
    for (int round = 0; round < 5; round++) {
      trace.scan("a.A.report:2", "/again", 200, 4096);
    }
    trace.readBlock("a.A.peek:3", "/header", 0).add(TraceOp.STAT, "a.A.probe:4", "/x", 0, 0);

    assertThat(all(trace, Long.MAX_VALUE / 2).get(0).sites())
        .extracting(site -> site.line().name().brief(80) + " " + site.raceClass())
        .containsExactlyInAnyOrder(
            "A.export:1 sequential", "A.report:2 looping", "A.peek:3 other", "A.probe:4 null");
  }

  private static List<Interval> all(SyntheticTrace trace, long length) throws Exception {
    Intervals intervals = Intervals.ofFinished(trace, length);
    List<Interval> all = new ArrayList<>();
    for (Interval next = intervals.next(() -> false);
        next != null;
        next = intervals.next(() -> false)) {
      all.add(next);
    }
    return all;
  }
}
