package dev.iotrail.trace.internal.queue;

import static dev.iotrail.trace.TraceEvent.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import dev.iotrail.trace.internal.UnrecordedIo.Reason;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The records beside the nine basic operations. */
class DeviceAndPathsTest {
  private final MemoryLog log = new MemoryLog();

  @Test
  void deviceBytesAreZeroOnAMeasuredFileAndUnknownOnAnyOther() throws IOException {
    try (QueueWriter writer = log.writer(1, 0)) {
      writer.defineMeasuredFile(1, 1, 3, 0, 0, "/measured");
      event(writer, TraceOp.READ, 0);
      event(writer, TraceOp.READ, 1);
      writer.deviceBytes(131_072);
      event(writer, TraceOp.MAP_READ, 1);
      event(writer, TraceOp.MAP_READ, 1);
      writer.deviceBytes(UNKNOWN);
      event(writer, TraceOp.READ, 1);
      writer.finish();
    }
    assertThat(MemoryLog.read(log.bytes()).events())
        .extracting(IoEvent::deviceBytes)
        .containsExactly(UNKNOWN, 0L, 131_072L, 0L, UNKNOWN);
  }

  @Test
  void aPathThatIsAskedForHasTheIdOfTheFileThatIsThere() throws IOException {
    try (QueueWriter writer = log.writer(1, 0)) {
      writer.definePath(1, "/data", true);
      writer.definePath(2, "/missing", true);
      event(writer, TraceOp.STAT, 1);
      event(writer, TraceOp.OPEN, 0);
      writer.failed();
      event(writer, TraceOp.STAT, 2);
      event(writer, TraceOp.FAILED_OPEN, 2);
      event(writer, TraceOp.STAT, 1);
      writer.finish();
    }
    assertThat(MemoryLog.read(log.bytes()).events())
        .extracting(event -> event.file().id(), event -> event.file().path(), IoEvent::failed)
        .containsExactly(
            tuple(0, "/data", false),
            tuple(0, "/data", false),
            tuple(1, "/missing", true),
            tuple(1, "/missing", true),
            tuple(0, "/data", false));
  }

  @Test
  void aReaderOfTheBasicOperationsGetsIdsWithoutHoles() throws IOException {
    try (QueueWriter writer = log.writer(1, 0)) {
      writer.definePath(1, "/missing", true);
      writer.defineContext(1, 8, List.of(new Frame("app.Probe", "run", "", 1)));
      writer.event(TraceOp.FAILED_OPEN, 0, 1, 0, 1, 1, 0, 0);
      writer.deviceBytes(4096);
      event(writer, TraceOp.STAT, 1);
      event(writer, TraceOp.READ, 0);
      writer.finish();
    }
    List<IoEvent> events = new ArrayList<>();
    try (MergedRuns runs = new MergedRuns()) {
      runs.add("run", new ByteArrayInputStream(log.bytes()));
      for (IoEvent event = runs.nextBasic(); event != null; event = runs.nextBasic()) {
        events.add(event);
      }
    }
    assertThat(events)
        .extracting(
            IoEvent::op, it -> it.file().id(), it -> it.context().id(), IoEvent::deviceBytes)
        .containsExactly(tuple(TraceOp.READ, 0, 0, UNKNOWN));
  }

  @Test
  void unrecordedCountsAddUpByPathAndCallSite() throws IOException {
    try (QueueWriter writer = log.writer(1, 0)) {
      writer.unrecorded(jar(1, 10), -1);
      writer.unrecorded(jar(200, 2_000), 0);
      writer.unrecorded(jar(399, 3_990), 0);
      writer.finish();
    }
    assertThat(run().unrecorded())
        .extracting(
            it -> it.context() == null ? null : it.context().frames().get(0).type(),
            UnrecordedIo::opens,
            UnrecordedIo::bytesRead)
        .containsExactly(tuple(null, 1L, 10L), tuple("app.Main", 599L, 5_990L));
  }

  @Test
  void theSamplesOfALongRunAreThinnedButKeepTheFirstAndTheLast() throws IOException {
    try (QueueWriter writer = log.writer(1, 0)) {
      for (int second = 0; second < 100_002; second++) {
        writer.sample(sample(second));
      }
      writer.finish();
    }
    assertThat(run().samples())
        .hasSizeBetween(4_000, 10_000)
        .startsWith(sample(0))
        .endsWith(sample(100_001));
  }

  private RunFacts run() throws IOException {
    return MemoryLog.read(log.bytes()).facts().recordings().get(0);
  }

  private static ProcessSample sample(long n) {
    return new ProcessSample(
        n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n % 2 == 0, n % 3 == 0);
  }

  private static UnrecordedIo jar(long opens, long bytes) {
    return new UnrecordedIo(Reason.CLASS_LOADING, "/lib.jar", null, opens, 0, bytes, 0, 0);
  }

  private static void event(QueueWriter writer, TraceOp op, int file) throws IOException {
    writer.event(op, 0, 1, 0, file, 0, 0, 0);
  }
}
