package dev.iotrail.it.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.hook.program.Scenario;
import dev.iotrail.it.hook.program.Scenarios;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every API, run once without the agent and once with it. */
@Tag("agent")
class EveryByteIT {
  private static Path data;
  private static Outcome plain;
  private static Outcome traced;
  private static Recording recording;

  @BeforeAll
  static void run(@TempDir Path temporary) throws IOException {
    Path root = temporary.toRealPath();
    plain = run(root.resolve("plain"), List.of());
    // The JVM normally trusts its own classes, and so would not check the rewritten ones.
    traced =
        run(root.resolve("traced"), List.of("-Xverify:all", "-esa", Child.agent("output=trace")));
    data = root.resolve("traced/data");
    recording = Recording.read(root.resolve("traced/trace"));
  }

  private static Outcome run(Path folder, List<String> flags) throws IOException {
    Scenarios.prepare(Files.createDirectories(folder.resolve("data")));
    return Child.run(folder, Child.java(flags, Scenarios.class)).succeeded();
  }

  static List<Scenario> scenarios() {
    return Scenarios.all();
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void recordsEachByteOnceAtItsOffset(Scenario scenario) {
    Path folder = Scenarios.folder(data, scenario);
    assertThat(recording.beneath(folder).summary(folder)).isEqualTo(scenario.expected());
  }

  @Test
  void applicationSeesTheSameResultsAndExceptions() {
    assertThat(plain.out().lines()).hasSameSizeAs(scenarios());
    assertThat(traced.out().lines()).containsExactlyElementsOf(plain.out().lines().toList());
  }

  /** The child's standard output is a regular file, and it loads classes from a folder. */
  @Test
  void recordsNothingElse() {
    assertThat(recording.events()).allMatch(event -> event.file().path().startsWith(data + "/"));
  }

  @Test
  void readAtTheEndHasNoLength() {
    assertThat(recording.beneath(data.resolve("seek-and-skip")).of(Op.READ))
        .filteredOn(event -> event.length() == 0)
        .extracting(Event::offset)
        .containsExactly(100L, 500L);
  }

  @Test
  void linksAndRenamesKeepTheIdentity() {
    assertThat(ids("links")).containsOnly(ids("links").get(0));
    assertThat(ids("rename-while-open")).containsOnly(ids("rename-while-open").get(0));
    assertThat(ids("delete-on-close")).containsOnly(ids("delete-on-close").get(0));
    assertThat(ids("rename-over-a-file")).doesNotHaveDuplicates();
  }

  @Test
  void asynchronousCallsHaveTheirCallersContext() {
    assertThat(recording.beneath(data.resolve("asynchronous")).events())
        .allSatisfy(
            event ->
                assertThat(event.context().frames())
                    .anyMatch(frame -> frame.method().equals("asynchronous")));
  }

  private static List<Integer> ids(String folder) {
    return recording.beneath(data.resolve(folder)).events().stream()
        .map(event -> event.file().id())
        .toList();
  }
}
