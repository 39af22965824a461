package dev.iotrail.it.hook;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.hook.program.CallSites;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("agent")
class SignatureIT {
  private static Path root;
  private static Map<String, Set<Context>> contexts;

  @BeforeAll
  static void run(@TempDir Path temporary) throws IOException {
    root = temporary;
    contexts = run("", List.of("-Xbatch"));
  }

  private static Map<String, Set<Context>> run(String options, List<String> flags, Object... words)
      throws IOException {
    Path folder = Files.createTempDirectory(root, "run");
    Files.createDirectory(folder.resolve("data"));
    List<String> all = Child.command(flags, Child.agent("output=trace" + options));
    Outcome outcome = Child.run(folder, Child.java(all, CallSites.class, words)).succeeded();
    assertThat(outcome.out()).as("the agent holds no class").contains("unloaded true");
    return Recording.read(folder.resolve("trace")).of(Op.READ).stream()
        .collect(
            groupingBy(
                event -> Path.of(event.file().path()).getFileName().toString(),
                mapping(SignatureIT::withoutNumber, toSet())));
  }

  private static Context withoutNumber(Event event) {
    return new Context(0, event.context().signature(), event.context().frames());
  }

  @ParameterizedTest
  @CsvSource({
    "lambda, 1",
    "reflection, 1",
    "handle, 1",
    "proxy, 1",
    "primitive, 1",
    "buffers, 1",
    "deep, 1",
    "two-lines, 2",
    "order, 2",
    "reflective-depth, 2"
  })
  void eachCallSiteHasOneSignature(String way, int callSites) {
    assertThat(contexts.get(way))
        .hasSize(callSites)
        .extracting(Context::signature)
        .doesNotHaveDuplicates();
  }

  @Test
  void framesRunFromTheJdksEntryToMain() {
    List<Frame> frames = contexts.get("two-lines").iterator().next().frames();
    assertThat(frames)
        .extracting(Frame::method)
        .containsExactly("read", "read", "twoLines", "repeat", "main");
    assertThat(frames.get(0).type()).isEqualTo("java.io.RandomAccessFile");
    assertThat(frames.get(1).type()).isEqualTo(CallSites.class.getName());
    assertThat(frames.get(1).sourceFile()).isEqualTo("CallSites.java");
    assertThat(contexts.get("deep").iterator().next().frames()).hasSize(128);
  }

  @Test
  void anotherRunWithOtherGeneratedNamesHasTheSameSignatures() throws IOException {
    assertThat(run("", List.of("-XX:TieredStopAtLevel=1"), "shifted")).isEqualTo(contexts);
  }

  @Test
  void withoutBacktracesTheStackWalkerGivesTheSameSignatures() throws IOException {
    assertThat(run("", List.of("-XX:-StackTraceInThrowable"))).isEqualTo(contexts);
  }

  @Test
  void depthKeepsTheInnermostFrames() throws IOException {
    Map<String, Set<Context>> shallow = run(",depth=2", List.of());
    assertThat(shallow.get("two-lines")).hasSize(1).isEqualTo(shallow.get("proxy"));
    assertThat(shallow.get("proxy").iterator().next().frames())
        .isEqualTo(contexts.get("proxy").iterator().next().frames().subList(0, 2));
  }
}
