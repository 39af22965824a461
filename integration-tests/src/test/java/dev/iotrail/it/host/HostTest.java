package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** A folder with the file that {@link Reads} reads, and ways to run a host in it. */
@Tag("agent")
abstract class HostTest {
  static final String AGENT = Child.agent("output=trace");

  @TempDir Path folder;

  @BeforeEach
  void createData() throws IOException {
    folder = folder.toRealPath();
    Reads.createFile(folder);
  }

  Outcome run(List<String> flags, Class<?> main, Object... arguments) {
    return Child.run(folder, Child.java(flags, main, arguments));
  }

  Recorded recorded() {
    return Recorded.in(folder.resolve("trace"));
  }

  static void assertSilent(Outcome outcome) {
    assertThat(outcome.succeeded().err()).isEmpty();
  }

  /** Asserts that the host ran to its end, and that the agent printed one line. */
  static void assertRanWithMessage(Outcome outcome, String start, String... parts) {
    assertThat(outcome.succeeded().out()).isEqualTo("done\n");
    assertThat(outcome.err()).hasLineCount(1).startsWith("iotrail: " + start);
    assertThat(parts).allSatisfy(part -> assertThat(outcome.err()).contains(part));
  }
}
