package dev.iotrail.it.jni;

import static dev.iotrail.trace.TraceOp.CLOSE;
import static dev.iotrail.trace.TraceOp.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.iotrail.it.host.Recorded;
import dev.iotrail.it.host.Running;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.IoEvent;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** File calls in the places where a hook could hang or crash its host. */
@Tag("agent")
class NoHarmIT extends JniTest {
  /** With this, every call asks the JVM for its stack. */
  private static final String ALWAYS_ASKING = RECORDING + ",stacks=walker";

  private static final String DOWNCALLS =
      """
      import java.lang.foreign.*;
      class Downcalls {
        public static void main(String[] args) throws Throwable {
          var library = SymbolLookup.libraryLookup(java.nio.file.Path.of("libcalls.so"), Arena.global());
          var function = library.find("append_three").orElseThrow();
          var usual = Linker.nativeLinker().downcallHandle(function, FunctionDescriptor.ofVoid());
          var critical = Linker.nativeLinker()
              .downcallHandle(function, FunctionDescriptor.ofVoid(), Linker.Option.critical(false));
          for (int i = 0; i < 2; i++) {
            usual.invokeExact();
            critical.invokeExact();
          }
        }
      }
      """;

  @Test
  void signalHandlersThatInterruptMallocAndTheHooks() throws Exception {
    start(ALWAYS_ASKING);
    int written = Integer.parseInt(ask("open data/a", "signals"));

    assertThat(endRecording().of(WRITE)).hasSize(written);
    assertThat(folder.resolve("data/a")).hasSize(written);
  }

  @Test
  void childrenAndCancelledThreadsLeaveTheParentsRecordingAlone() throws Exception {
    start(RECORDING);
    ask("open data/a", "children", "close", "open data/b", "cancelling");

    List<String> events = described(endRecording().of(WRITE, CLOSE));
    assertThat(events)
        .startsWith("write a 0+1", "write a 100001+2", "write a 100003+3", "close a 0+0")
        .endsWith("write b " + (Files.size(folder.resolve("data/b")) - 5) + "+5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Serial", "G1"})
  void criticalRegionsAndAPendingException(String collector) throws Exception {
    start(ALWAYS_ASKING, "-XX:+Use" + collector + "GC", "-Xmx48m");
    int kindsOfThread = Integer.parseInt(ask("open data/a", "critical"));
    assertThat(ask("throwing 70000")).isEqualTo("the library's own");

    WholeTrace trace = endRecording();
    assertThat(endOfTiling(trace)).isEqualTo(kindsOfThread * 4000 * 4 + 70_000);
    assertThat(trace.of(WRITE).stream().map(WholeTrace::caller).distinct())
        .containsExactly("inCriticalRegion", "whileThrowing");
  }

  @Test
  void aLibraryIsSeenFromItsFirstCallAndCanBeUnloaded() throws Exception {
    start(RECORDING);
    assertThat(ask("open data/a", "unloading")).as("still loaded").isEqualTo("false");

    assertThat(endOfTiling(endRecording())).isEqualTo(2 * 150 * "plugin".length());
  }

  @Test
  void whatFindsNoRoomIsCounted() throws Exception {
    start(RECORDING + ",overflow=drop", "-Xint");
    ask("open data/a", "throwing 400000");
    assertThat(guest.end().succeeded().err()).contains("events were lost");

    Recorded recorded = Recorded.in(folder.resolve("trace"));
    assertThat(recorded.events() + recorded.dropped()).isEqualTo(1 + 400_000);
  }

  /** In a critical downcall the thread counts as running Java code, and must not enter the JVM. */
  @Test
  void downcallsOfTheForeignFunctionApi() throws Exception {
    assumeTrue(Project.childJavaVersion() >= 22, "the API is final from Java 22 on");
    Files.writeString(folder.resolve("Downcalls.java"), DOWNCALLS);
    String agent = "-javaagent:" + build.agent() + "=native=true," + RECORDING;
    List<String> java =
        List.of(Project.JAVA, agent, "--enable-native-access=ALL-UNNAMED", "Downcalls.java");
    assertThat(Child.run(folder, Child.command(build.launcher(), java)).succeeded().err())
        .isEmpty();

    assertThat(WholeTrace.read(folder.resolve("trace")).of(WRITE).stream().map(NoHarmIT::twoFrames))
        .containsExactly(
            "downcall main", "append_three java", "downcall main", "append_three java");
  }

  private static String twoFrames(IoEvent event) {
    return event.context().frames().stream()
        .limit(2)
        .map(Frame::method)
        .collect(Collectors.joining(" "));
  }

  @Test
  void theEndOfTheStack() throws Exception {
    start(RECORDING, "-Xss300k");
    int writes = Integer.parseInt(ask("open data/a", "overflowing"));

    assertThat(endOfTiling(endRecording())).isEqualTo(writes).isGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "halt"})
  void theProcessEndsThoughItsThreadsAreInsideHooks(String how) throws Exception {
    start(ALWAYS_ASKING);
    ask("open data/a", "busy");
    Running.await(() -> Files.size(folder.resolve("data/a")) > 0);
    if (how.equals("halt")) {
      guest.tell("halt");
      assertThat(guest.outcome().succeeded().err()).isEmpty();
    } else {
      assertThat(endRecording().of(WRITE)).isNotEmpty();
    }
    assertThat(folder.resolve("data/a")).hasContent("end");
  }

  @Test
  void attachingHooksWhatWasLoadedAndDetachingLeavesItAsItWas() throws Exception {
    startWith(List.of());
    ask("open data/busy", "busy", "open data/a", "lock", "append 100");
    for (int round = 0; round < 3; round++) {
      Path trace = folder.resolve("trace-" + round);
      List<String> attach =
          Build.iotrail(build.agent(), "attach", guest.pid(), "--jni", "--duration=1h");
      attach = Child.command(attach, "--include=data/a", "--output", trace);
      try (Running command = new Running(folder, attach)) {
        command.awaitMessage("recording process");
        assertThat(ask("append 10", "hooked")).isEqualTo("true");
        command.signal("TERM");
        command.outcome().succeeded();
      }
      assertThat(ask("append 1", "hooked")).isEqualTo("false");
      List<IoEvent> events = WholeTrace.read(trace).events();
      assertThat(described(events)).containsExactly("write a " + (100 + 11 * round) + "+10");
      assertThat(WholeTrace.caller(events.get(0))).isEqualTo("append");
    }
    String maps = Files.readString(Path.of("/proc/" + guest.pid() + "/maps"));
    assertThat(maps.lines().filter(line -> line.matches(".*r-xp.*libiotrail.*"))).hasSize(1);
    assertIsLocked("data/a");
    Outcome outcome = guest.end().succeeded();
    assertThat(outcome.err().lines()).allMatch(line -> line.startsWith("WARNING: "));
    assertThat(outcome.out()).doesNotContainIgnoringCase("warning");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {RECORDING, "mode=steer,cache=4k,include=data", "mode=cache,cache=1m,include=data"})
  void aPosixLockStaysHeld(String options) throws Exception {
    start(options);
    ask("open data/a", "lock", "append 65536", "random 16", "own-threads");
    // Longer than the agent's threads take to look at every descriptor.
    Thread.sleep(1200);

    assertIsLocked("data/a");
    end();
  }

  private void assertIsLocked(String name) throws Exception {
    try (FileChannel file = FileChannel.open(folder.resolve(name), StandardOpenOption.WRITE)) {
      assertThat(file.tryLock()).isNull();
    }
  }
}
