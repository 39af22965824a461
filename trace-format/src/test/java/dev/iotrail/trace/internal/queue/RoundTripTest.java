package dev.iotrail.trace.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.Traces;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  @Test
  void everyFieldComesBackWhileSlotsAreRedefinedAndStacksForgotten() throws IOException {
    Random random = new Random(1);
    MemoryLog log = new MemoryLog();
    List<IoEvent> expected = new ArrayList<>();
    try (QueueWriter writer = new QueueWriter(log, 42, 1_000)) {
      IoEvent[] slots = new IoEvent[5];
      int defined = 0;
      for (int i = 0; i < 20_000; i++) {
        int slot = random.nextInt(slots.length);
        if (slots[slot] == null || random.nextInt(5) == 0) {
          slots[slot] = define(writer, slot, defined++, random);
        }
        IoEvent names = slots[slot];
        IoEvent event =
            new IoEvent(
                any(random) - any(random),
                any(random),
                TraceOp.values()[random.nextInt(TraceOp.values().length)],
                names.thread(),
                names.file(),
                any(random),
                any(random),
                names.context());
        writer.event(
            event.op(),
            event.timeNanos(),
            event.durationNanos(),
            slot,
            slot,
            slot,
            event.offset(),
            event.length());
        expected.add(event);
      }
      writer.gap(3);
      writer.folded(5, 6);
      writer.gap(4);
      writer.property("stacks", "backtrace");
      writer.property("stacks", "native");
      writer.finish();
    }
    Traces.Read read = MemoryLog.read(log.bytes());
    assertThat(read.events().equals(expected)).isTrue();
    assertThat(read.facts())
        .isEqualTo(
            new TraceFacts(
                1,
                true,
                7,
                5,
                6,
                true,
                true,
                List.of(),
                List.of(
                    new RunFacts(42, 1_000, Map.of("stacks", "native"), List.of(), List.of()))));
  }

  @Test
  void contextsShareTheirOuterFrames() throws IOException {
    MemoryLog log = new MemoryLog();
    List<Frame> stack =
        new ArrayList<>(
            IntStream.range(0, 100)
                .mapToObj(i -> new Frame("app.Type" + i, "run", "", i))
                .toList());
    try (QueueWriter writer = log.writer(1, 0)) {
      writer.defineContext(1, 1, stack);
      writer.flush();
      long before = log.size();
      stack.set(0, new Frame("app.Type0", "run", "", 99));
      writer.defineContext(2, 2, stack);
      writer.flush();
      assertThat(log.size() - before).isLessThan(40);
    }
  }

  @Test
  void aSequentialReadCostsATagATimeAndADuration() throws IOException {
    MemoryLog log = new MemoryLog();
    try (QueueWriter writer = log.writer(1, 0)) {
      for (long i = 0; i < 10_000; i++) {
        writer.event(TraceOp.READ, i * 5_000, 3_000, 0, 0, 0, i * 4096, 4096);
      }
    }
    assertThat(log.size()).isBetween(50_000L, 50_300L);
  }

  @Test
  void nothingIsWrittenAfterABatchIsLost() throws IOException {
    List<Integer> appended = new ArrayList<>();
    BatchLog failsOnce =
        new BatchLog() {
          @Override
          public void append(byte[] bytes, int length) throws IOException {
            appended.add(length);
            if (appended.size() == 2) {
              throw new IOException("No space left on device");
            }
          }

          @Override
          public long size() {
            return 0;
          }

          @Override
          public void close() {}
        };
    try (QueueWriter writer = new QueueWriter(failsOnce, 1, 0)) {
      writer.gap(1);
      assertThatThrownBy(writer::flush).hasMessageContaining("No space");
      assertThatThrownBy(writer::finish).isInstanceOf(IOException.class);
    }
    assertThat(appended).hasSize(2);
  }

  private static IoEvent define(QueueWriter writer, int slot, int id, Random random)
      throws IOException {
    List<Frame> frames =
        random
            .ints(random.nextInt(60), 0, 3)
            .mapToObj(i -> new Frame("Tÿpe" + i, "m", "", i - 1))
            .toList();
    IoEvent names =
        new IoEvent(
            0,
            0,
            TraceOp.READ,
            new TraceThread(42, id, "thread\n" + id),
            new TraceFile(id, "/日本/" + id),
            0,
            0,
            new Context(id, random.nextLong(), frames));
    writer.defineThread(slot, id, names.thread().name());
    writer.defineFile(slot, -1, id + 1, 0, 0, names.file().path());
    writer.defineContext(slot, names.context().signature(), frames);
    return names;
  }

  private static long any(Random random) {
    return random.nextLong() >>> (3 + random.nextInt(61));
  }
}
