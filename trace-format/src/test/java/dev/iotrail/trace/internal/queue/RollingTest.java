package dev.iotrail.trace.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceReader;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceSink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that roll, and the reader that follows them. Each event can be told from its number. */
@Timeout(120)
class RollingTest {
  private static final long KEEP = 1 << 20;
  private static final int EVENTS = 400_000;
  private static final long STEP_NANOS = 1000;

  @TempDir Path folder;

  @Test
  void staysWithinItsSizeAndWhatRemainsOpensAlone() throws IOException {
    long most = 0;
    try (TraceSink sink = start("run", KEEP)) {
      for (int number = 0; number < EVENTS; number++) {
        write(sink, number);
        most = number % 1000 == 0 ? Math.max(most, diskBytes()) : most;
      }
      sink.finish();
    }
    assertThat(most).isLessThanOrEqualTo(KEEP * 5 / 4);
    assertThat(diskBytes()).isGreaterThan(KEEP * 2 / 5);

    try (EventSource trace = RunFolders.open(folder)) {
      IoEvent first = trace.next();
      assertThat(first.offset()).isGreaterThan(EVENTS / 2);
      assertThat(first.timeNanos()).isLessThanOrEqualTo(STEP_NANOS);
      long next = first.offset() + 1;
      for (IoEvent event = trace.next(); event != null; event = trace.next()) {
        check(event, next++);
      }
      assertThat(next).isEqualTo(EVENTS);
      assertThat(trace.facts().complete()).isTrue();
      assertThat(trace.facts().runs()).isEqualTo(1);
      RunFacts run = trace.facts().recordings().get(0);
      assertThat(run.properties()).containsEntry("jvm", "ours").containsKey(RunFacts.ROLLED);
      assertThat(run.samples().get(run.samples().size() - 1).bytesRead())
          .as("what the process read, which must not look like unseen I/O")
          .isBetween(1L, EVENTS - first.offset());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, KEEP})
  void aFollowerGetsEveryEventOfAGrowingRunOnce(long keep) throws IOException {
    try (TraceFollower follower = TraceFollower.open(folder)) {
      assertThat(follower.poll()).isNull();
      Set<Integer> files = new HashSet<>();
      int read = 0;
      try (TraceSink sink = start("run", keep)) {
        for (int number = 0; number < EVENTS; number++) {
          write(sink, number);
          if (number % 20_000 == 0) {
            sink.flush();
            while (read <= number) {
              IoEvent event = follower.next();
              files.add(event.file().id());
              check(event, read++);
            }
            assertThat(follower.poll()).isNull();
            assertThat(follower.hasEnded()).isFalse();
          }
        }
        sink.gap(3);
        sink.finish();
      }
      for (IoEvent event = follower.next(); event != null; event = follower.next()) {
        check(event, read++);
      }
      assertThat(read).isEqualTo(EVENTS);
      assertThat(files).hasSize(7);
      assertThat(follower.facts().complete()).isTrue();
      assertThat(follower.dropped()).isEqualTo(3);
    }
  }

  @Test
  void aFollowerThatFallsBehindSaysSoAndGoesOnToTheEndOfAKilledRun() throws IOException {
    TraceSink sink = start("run", KEEP);
    try (TraceReader reader = TraceReader.follow(folder)) {
      try (sink) {
        for (int number = 0; number < EVENTS; number++) {
          write(sink, number);
        }
      }
      long last = -1;
      int count = 0;
      for (TraceEvent event = reader.nextOfAll();
          event != null;
          event = reader.nextOfAll(), count++) {
        assertThat(event.offset()).isGreaterThan(last);
        last = event.offset();
        check(event, last);
      }
      assertThat(last).isEqualTo(EVENTS - 1);
      assertThat(count).isLessThan(EVENTS / 2);
      assertThat(reader.complete()).isFalse();
      assertThat(reader.warnings())
          .satisfiesExactly(
              first -> assertThat(first).contains("fell behind"),
              second -> assertThat(second).contains("killed"));
    }
  }

  @Test
  void aPartThatIsMissingFromTheMiddleIsNoticed() throws IOException {
    try (TraceSink sink = start("run", KEEP)) {
      for (int number = 0; number < EVENTS / 4; number++) {
        write(sink, number);
      }
      sink.finish();
    }
    NavigableMap<Long, Path> parts = RunParts.queues(folder.resolve("run"));
    RunParts.delete(parts.get(parts.firstKey() + 1).getParent());
    try (TraceReader reader = TraceReader.open(folder)) {
      assertThat(reader.warnings()).singleElement().asString().contains("a part is missing");
    }
  }

  @Test
  void anInterruptEndsTheWait() throws IOException {
    try (TraceReader reader = TraceReader.follow(folder)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(reader::next).isInstanceOf(InterruptedIOException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private TraceSink start(String name, long keep) throws IOException {
    Path run = folder.resolve(name);
    long pid = ProcessHandle.current().pid();
    TraceSink sink =
        keep == 0 ? QueueWriter.create(run, pid, 5) : RollingWriter.create(run, pid, 5, keep);
    sink.property("jvm", "ours");
    for (int slot = 0; slot < 7; slot++) {
      sink.defineMeasuredFile(slot, 1, 100 + slot, 0, 0, "/data/" + slot);
      sink.defineThread(slot, slot, "thread " + slot);
      sink.defineContext(slot, 50 + slot, List.of(new Frame("Store", "get", "Store.java", slot)));
    }
    return sink;
  }

  private static void write(TraceSink sink, int number) throws IOException {
    if (number % 5000 == 0) {
      sink.sample(new ProcessSample(number * STEP_NANOS, 0, number, 0, 0, 0, 0, 0, false, false));
    }
    sink.deviceBytes(number % 11);
    sink.event(
        TraceOp.READ, number * STEP_NANOS, 10, number % 3, number % 7, number % 5, number, 1);
  }

  private static void check(TraceEvent event, long number) {
    if (event.offset() != number
        || event.deviceBytes() != number % 11
        || !event.file().path().equals("/data/" + number % 7)
        || event.thread().id() != number % 3
        || event.context().frames().get(0).line() != number % 5) {
      throw new AssertionError("event " + number + " is " + event);
    }
  }

  private long diskBytes() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }
}
