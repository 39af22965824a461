package dev.iotrail.it.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.trace.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real applications, watched by the agent and by the kernel in the same run. */
@Tag("agent")
class StraceIT {
  @ParameterizedTest
  @ValueSource(strings = {"h2", "lucene"})
  void bytesOfEachFileEqualWhatTheKernelMoved(String workload, @TempDir Path root)
      throws IOException {
    Path data = root.toRealPath().resolve("data");
    Path logs = Files.createDirectory(root.resolve("logs"));
    List<String> flags = List.of("-XX:TieredStopAtLevel=1", Child.agent("output=trace"));
    Child.run(
            root,
            Child.command(
                Strace.command(Needs.program("strace"), logs),
                Child.workload(flags, workload, data, 1)))
        .succeeded();

    Map<String, Long> recorded = new TreeMap<>();
    Recording.forEach(
        root.resolve("trace"),
        event -> {
          assertThat(event.file().path()).as("only data files").startsWith(data + "/");
          if (event.op() == Op.READ || event.op() == Op.WRITE) {
            String op = event.op().name().toLowerCase(Locale.ROOT);
            recorded.merge(op + " " + event.file().path(), event.length(), Long::sum);
          }
        });
    assertThat(recorded.values().stream().mapToLong(Long::longValue).sum()).isGreaterThan(1 << 20);
    assertThat(recorded).isEqualTo(Strace.bytes(logs, data));
  }
}
