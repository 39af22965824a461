package dev.iotrail.agent.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.context.StackMode;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.options.RecordOptions;
import dev.iotrail.agent.internal.options.SourceOptions;
import dev.iotrail.agent.internal.record.MemoryTrace.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class RecorderTest {
  private static final int SLOTS = 64;

  private final MemoryTrace trace = new MemoryTrace();
  private final List<Throwable> faults = new CopyOnWriteArrayList<>();
  private final List<String> messages = new CopyOnWriteArrayList<>();

  @BeforeEach
  void listen() {
    AgentLog.divert(messages::add);
  }

  @AfterEach
  void stopListening() {
    AgentLog.divert(null);
  }

  @Test
  void manyThreadsLoseNothingAndKeepTheirOrderThroughATinyRing() throws Exception {
    Recorder recorder = start(trace.opened(), Long.MAX_VALUE, true);
    List<Thread> threads = new ArrayList<>();
    for (int number = 0; number < 4; number++) {
      int own = number;
      threads.add(new Thread(() -> send(recorder, own, 20_000), "t" + own));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(recorder.finish(true)).isTrue();

    long[] next = new long[4];
    for (Row row : trace.rows) {
      int own = (int) row.inode();
      assertThat(row).isEqualTo(new Row("t" + own, "/f" + own, own, 100 + own, next[own]++));
    }
    assertThat(next).containsOnly(20_000);
    assertThat(trace.lost).isZero();
    assertThat(trace.finished && trace.closed).isTrue();
  }

  @Test
  void slotsAreReusedWithoutMixingUpFilesOrThreads() throws Exception {
    Recorder recorder = start(trace.opened(), Long.MAX_VALUE, true);
    int distinct = 10_000;
    Thread renaming =
        new Thread(
            () -> {
              for (int step = 0; step < 2 * distinct; step++) {
                Thread.currentThread().setName("t" + step % distinct);
                send(recorder, step % distinct, 1);
              }
            });
    renaming.start();
    renaming.join();
    recorder.finish(true);

    assertThat(trace.files).hasSizeLessThan(distinct);
    assertThat(trace.threads).hasSizeLessThan(distinct);
    assertThat(trace.rows)
        .isEqualTo(
            IntStream.range(0, 2 * distinct)
                .map(step -> step % distinct)
                .mapToObj(own -> new Row("t" + own, "/f" + own, own, 100 + own, 0))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStalledWriterCostsEventsWhichAreCounted(boolean lossless) {
    Recorder recorder = start(trace, Long.MAX_VALUE, lossless);
    Thread.currentThread().interrupt();
    send(recorder, 0, 1000);
    assertThat(Thread.interrupted()).isTrue();
    trace.opened();
    recorder.finish(true);
    assertThat(trace.rows).hasSize(SLOTS);
    assertThat(trace.lost).isEqualTo(1000 - SLOTS);
  }

  @Test
  void waitingResumesOnceTheWriterMoves() {
    Recorder recorder = start(trace, Long.MAX_VALUE, true);
    send(recorder, 0, SLOTS + 5);
    trace.opened().flushedAnEvent.join();
    send(recorder, 0, 10_000);
    recorder.finish(true);
    assertThat(trace.lost).isEqualTo(5);
  }

  @Test
  void aSlowStartIsNotAStall() {
    trace.progress = System::nanoTime;
    trace.gate.completeOnTimeout(null, 1500, TimeUnit.MILLISECONDS);
    Recorder recorder = start(trace, Long.MAX_VALUE, true);
    send(recorder, 0, 1000);
    recorder.finish(true);
    assertThat(trace.rows).hasSize(1000);
  }

  @Test
  void flushesWithoutBeingAsked() throws Exception {
    Recorder recorder = start(trace.opened(), Long.MAX_VALUE, true);
    send(recorder, 0, 1);
    recorder.missed(0, 2, 3);
    trace.flushedAnEvent.get();
    recorder.finish(false);
    assertThat(List.of(trace.foldedContexts, trace.foldedFiles)).containsExactly(2L, 3L);
    assertThat(trace.finished).isFalse();
  }

  @Test
  void pastMaxSizeEventsAreOnlyCounted() {
    Recorder recorder = start(trace.opened(), 5000, true);
    send(recorder, 0, 10_000);
    recorder.finish(true);
    assertThat(trace.rows).hasSizeBetween(250, 500);
    assertThat(trace.rows.size() + trace.lost).isEqualTo(10_000);
    assertThat(messages).singleElement().asString().startsWith(Messages.MAX_SIZE);
  }

  @Test
  void aFailedWriteIsReportedOnceAndBlocksNobody() {
    trace.room = 100;
    Recorder recorder = start(trace.opened(), Long.MAX_VALUE, true);
    send(recorder, 0, 10_000);
    recorder.finish(true);
    assertThat(faults).singleElement().asString().endsWith("memory: No space left on device");
    assertThat(trace.closed).isTrue();
    assertThat(trace.finished).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"8, 4096", "64, 16384", "512, 131072", "65536, 131072"})
  void theRingShrinksWithTheHeap(long heapMebibytes, int slots) {
    assertThat(Recorder.slotsFor(heapMebibytes << 20)).isEqualTo(slots);
  }

  private Recorder start(Destination destination, long maxBytes, boolean lossless) {
    RecordOptions options =
        new RecordOptions(Path.of("unused"), maxBytes, lossless, new SourceOptions(true, 0, true));
    Recorder recorder = new Recorder(destination, options, faults::add, SLOTS);
    recorder.start((notes, time, last) -> {});
    return recorder;
  }

  /** Sends reads whose file and context carry {@code number}, and whose offsets count up. */
  private static void send(Recorder recorder, int number, int count) {
    NamedFile file = new NamedFile(new FileIdentity(1, number, 0, 0), "/f" + number);
    CallSite site = new CallSite(number, 100 + number, List.of());
    EventDispatcher events =
        new EventDispatcher(recorder, new Contexts(1, StackMode.WALKER), fault -> {});
    for (int offset = 0; offset < count; offset++) {
      FileEvent event = events.newEvent(Operation.READ, file, true).from(site);
      event.offset = offset;
      event.length = 1;
      event.startNanos = System.nanoTime();
      recorder.after(event);
    }
  }
}
