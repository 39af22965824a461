package dev.iotrail.it.hook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.it.hook.program.Multitudes;
import dev.iotrail.it.support.Child;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.queue.RunFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("agent")
class BoundsIT {
  @TempDir Path folder;

  @Test
  void stacksBeyondTheTableAreFoldedAndCounted() throws IOException {
    check(16, 10);
  }

  @Test
  @Tag("slow")
  void millionStacksAndManyFilesFitASmallHeap() throws IOException {
    check(20, 100_000);
  }

  private void check(int bits, int files) throws IOException {
    Files.createDirectory(folder.resolve("data"));
    List<String> flags = List.of("-Xmx64m", Child.agent("output=trace"));
    Child.run(folder, Child.java(flags, Multitudes.class, bits, files)).succeeded();

    long reads = 0;
    long deletes = 0;
    Set<Long> signatures = new HashSet<>();
    try (EventSource trace = RunFolders.open(folder.resolve("trace"))) {
      for (IoEvent event = trace.next(); event != null; event = trace.next()) {
        if (event.op() == TraceOp.READ) {
          reads++;
          signatures.add(event.context().signature());
        }
        deletes += event.op() == TraceOp.DELETE ? 1 : 0;
      }
      assertThat(trace.facts().complete()).isTrue();
      assertThat(reads).isEqualTo(1L << bits);
      assertThat(deletes).isEqualTo(files);
      assertThat(signatures).hasSizeBetween(32_000, 32_768);
      assertThat(signatures.size() + trace.facts().foldedContexts())
          .isCloseTo(1L << bits, withinPercentage(1));
    }
  }
}
