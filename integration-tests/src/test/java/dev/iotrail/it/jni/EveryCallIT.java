package dev.iotrail.it.jni;

import static dev.iotrail.trace.TraceOp.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.jni.program.Callers;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.IoEvent;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A library's calls become the events that {@code calls.c} implies, from the right callers. */
@Tag("agent")
class EveryCallIT extends JniTest {
  private static final String ON_DESCRIPTORS =
      """
      open a 0+0, write a 0+100, write a 100+7, write a 5000000000+10, write a 200+11, \
      write a 300+7, write a 107+7, truncate a 0+1000, sync a 0+0, sync a 0+0, read a 40+20, \
      read a 60+7, read a 990+10, read a 1000+0, read a 500+5, read a 600+7, map a 0+900, \
      sync a 0+0, open b 0+0, read a 100+30, write b 0+30, read a 67+40, write b 30+40, \
      close a 0+0, close b 0+0, close a 0+0, open b 0+70, write b 70+5, write b 75+6, close b 0+0, \
      open b 0+0, truncate b 0+0, close b 0+0""";

  private static final String ON_NAMES =
      """
      open old/c 0+0, write old/c 0+8, write new/c 8+1, truncate a 0+77, delete a 0+77, \
      rename a 0+0, write a 9+2, close a 0+0, delete b 0+0, delete a 0+11, rename brought-in 0+0, \
      write brought-in 3+4, close brought-in 0+0""";

  /** With a buffer of 1,024 bytes, for 2,500 written and 1,100 read. */
  private static final String ON_STREAMS =
      """
      open s 0+0, write s 0+1024, write s 1024+1024, write s 2048+452, close s 0+0, \
      open s 0+2500, read s 0+1024, read s 1024+1024, close s 0+0""";

  private static final String BESIDE_FAILURES =
      """
      open f 0+0, write f 0+1, sync f 0+0, close f 0+0, open g 0+0, close g 0+0, rename h 0+0, \
      delete h 0+0""";

  private static final String ON_LENT_DESCRIPTORS =
      """
      open l1 0+0, write l1 0+10, write l1 10+20, write l1 30+5, close l1 0+0, \
      open l2 0+0, write l2 0+10, write l2 10+20, write l2 30+5, close l2 0+0""";

  @Test
  void eachCallIsSeenOnceAndKeepsItsResultAndErrno() throws Exception {
    start(RECORDING);
    ask("descriptors", "names", "streams", "failures", "lend data/l");

    String all =
        String.join(
            ", ", ON_DESCRIPTORS, ON_NAMES, ON_STREAMS, BESIDE_FAILURES, ON_LENT_DESCRIPTORS);
    assertThat(described(endRecording().events())).containsExactly(all.split(", "));
  }

  @Test
  void theyAreInOrderWithTheJdksOwnAndOnTheSameFileAndThread() throws Exception {
    start(RECORDING);
    ask("open data/a", "beside");

    List<IoEvent> writes = endRecording().of(WRITE);
    assertThat(writes.stream().mapToLong(IoEvent::offset).toArray())
        .isEqualTo(LongStream.range(0, Callers.TURNS).toArray());
    assertThat(writes.stream().map(IoEvent::file).distinct()).hasSize(1);
    assertThat(writes.stream().map(IoEvent::thread).distinct()).hasSize(1);
    assertThat(writes.stream().map(IoEvent::timeNanos).toList()).isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "walker"})
  void aJavaThreadsContextIsItsStackWhetherCompiledOrNot(String stacks) throws Exception {
    start(RECORDING + ",stacks=" + stacks, "-Xbatch");
    ask("open data/a", "turns");

    List<IoEvent> writes = endRecording().of(WRITE);
    assertThat(writes).hasSize(2 * Callers.TURNS);
    assertThat(writes.stream().map(event -> event.offset() + " " + methods(event)).distinct())
        .containsExactly(
            "0 [store, shared, first, inTurn, act, answer, main]",
            "8 [store, shared, second, inTurn, act, answer, main]");
    assertThat(writes.stream().map(IoEvent::context).distinct()).hasSize(2);
    assertThat(writes.get(0).context().frames().get(2))
        .isEqualTo(
            new Frame(Callers.class.getName(), "first", "Callers.java", Callers.FIRSTS_LINE));
  }

  @Test
  void anUnloadedClassIsNotTakenForTheOneThatGotItsPlace() throws Exception {
    start(RECORDING, "-XX:+UseSerialGC", "-Xint");
    ask("open data/a", "reloaded");

    assertThat(endRecording().of(WRITE))
        .hasSize(2 * Callers.RELOADS)
        .allSatisfy(
            write ->
                assertThat(write.context().frames().get(1).type())
                    .endsWith("Job%02d".formatted(write.offset())));
  }

  @Test
  void threadsThatEndAtOnceKeepTheirNames() throws Exception {
    start(RECORDING);
    int threads = Integer.parseInt(ask("open data/a", "short-threads"));

    assertThat(endRecording().of(WRITE))
        .hasSize(threads)
        .allSatisfy(
            write -> {
              assertThat(write.thread().name()).isEqualTo("at " + write.offset());
              assertThat(methods(write)).startsWith("store", "shared");
            });
  }

  @Test
  void aLibrarysOwnThreadsHaveTheirNamesAndReadableFrames() throws Exception {
    start(RECORDING);
    ask("open data/a", "own-threads");

    WholeTrace trace = endRecording();
    assertThat(endOfTiling(trace)).isEqualTo(2 * 2 * 1500 * 10);
    List<IoEvent> writes = trace.of(WRITE);
    assertThat(writes.stream().map(IoEvent::thread).distinct())
        .hasSize(2)
        .allMatch(thread -> thread.name().equals("merger-7"));
    assertThat(writes.stream().map(EveryCallIT::framesOutsideLibc))
        .filteredOn("libcalls.so store::Merger::flush, libcalls.so merge, [thread] merger"::equals)
        .hasSize(writes.size() / 2);
    assertThat(writes.stream().map(EveryCallIT::framesOutsideLibc))
        .filteredOn(frames -> frames.contains("flush, libcalls.so with_buffer, libcalls.so merge,"))
        .hasSize(writes.size() / 2);
  }

  private static List<String> methods(IoEvent event) {
    return event.context().frames().stream().map(Frame::method).toList();
  }

  private static String framesOutsideLibc(IoEvent event) {
    return event.context().frames().stream()
        .filter(frame -> !frame.type().matches("lib(c|pthread|asan)\\.so.*"))
        .map(frame -> frame.type() + " " + frame.method())
        .collect(Collectors.joining(", "));
  }
}
