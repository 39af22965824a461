package dev.iotrail.analysis.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.IoEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private final Timeline timeline = new Timeline();
  private final Series row = new Series();
  private final List<IoEvent> calls = new ArrayList<>();

  /** The intervals widen many times on the way, and some calls arrive late. */
  @Test
  void eachIntervalEqualsAPlainCountOfTheCalls() {
    Random random = new Random(1);
    add(TraceOp.READ, 0, 1);
    for (int i = 1; i < 3000; i++) {
      TraceOp op = i % 3 == 0 ? TraceOp.SYNC : TraceOp.READ;
      add(
          op,
          100_000L * i - random.nextInt(100_000),
          1 + random.nextInt(i % 100 == 0 ? 9_000_000 : 9000));
    }
    long step = timeline.intervalNanos();
    ActivityTimes syncs = timeline.activities().get(Activity.SYNCS);
    List<IoEvent> syncCalls = calls.stream().filter(call -> call.op() == TraceOp.SYNC).toList();

    assertThat(timeline.intervals()).isBetween(129, 256);
    List<Long> cells = new ArrayList<>();
    List<IoEvent> longest = new ArrayList<>();
    for (int at = 0; at < timeline.intervals(); at++) {
      long from = at * step;
      List<IoEvent> began =
          calls.stream().filter(call -> call.timeNanos() / step * step == from).toList();
      List<IoEvent> synced = began.stream().filter(call -> call.op() == TraceOp.SYNC).toList();
      if (!began.isEmpty()) {
        long read = 100L * (began.size() - synced.size());
        cells.addAll(
            List.of((long) at, (long) began.size(), read, 0L, 0L, 0L, (long) synced.size()));
        cells.addAll(List.of(times(synced).getSum(), times(began).getSum(), times(began).getMax()));
      }
      synced.stream().max(Comparator.comparingLong(IoEvent::durationNanos)).ifPresent(longest::add);
      assertThat(syncs.busyNanos(at))
          .isEqualTo(syncCalls.stream().mapToLong(call -> overlap(call, from, from + step)).sum());
    }
    assertThat(Arrays.stream(row.cells()).boxed().toList()).isEqualTo(cells);
    assertThat(syncs.longestCalls()).isEqualTo(longest);
  }

  private void add(TraceOp op, long time, long nanos) {
    IoEvent call =
        new IoEvent(
            time,
            nanos,
            op,
            new TraceThread(1, 1, "main"),
            new TraceFile(0, "/a"),
            0,
            100,
            SyntheticTrace.context(0, "a.B.c:1"));
    calls.add(call);
    timeline.see(call, call.length());
    timeline.addTo(row);
  }

  private static LongSummaryStatistics times(List<IoEvent> some) {
    return some.stream().mapToLong(IoEvent::durationNanos).summaryStatistics();
  }

  private static long overlap(IoEvent call, long from, long to) {
    long end = call.timeNanos() + call.durationNanos();
    return Math.max(0, Math.min(to, end) - Math.max(from, call.timeNanos()));
  }
}
