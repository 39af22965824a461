package dev.iotrail.it.sources;

import static dev.iotrail.trace.TraceOp.FAILED_OPEN;
import static dev.iotrail.trace.TraceOp.LIST;
import static dev.iotrail.trace.TraceOp.STAT;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.iotrail.it.sources.program.Queries;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stats, listings and failed opens. */
@Tag("agent")
class MetadataIT {
  @TempDir Path folder;

  @BeforeEach
  void createData() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("file"), "text");
  }

  @Test
  void eachCallIsOneEventAndTheProgramSeesNoDifference() {
    assertThat(run(List.of(Child.agent("output=trace,include=data")), "each"))
        .isEqualTo(run(List.of(), "each"));

    List<IoEvent> events = WholeTrace.read(folder.resolve("trace")).of(STAT, LIST, FAILED_OPEN);
    assertThat(events).allMatch(event -> event.durationNanos() > 0);
    assertThat(events.stream().collect(groupingBy(MetadataIT::describe, counting())))
        .containsOnly(
            entry("statFile STAT file", 4L),
            entry("statFile STAT none failed", 4L),
            entry("statPath STAT file", 4L),
            entry("statPath STAT none failed", 4L),
            entry("list LIST data", 2L),
            entry("lambda FAILED_OPEN none failed", 4L),
            entry("lambda FAILED_OPEN below failed", 1L),
            entry("lambda FAILED_OPEN file failed", 1L));
  }

  @Test
  void theyCanBeLeftOut() {
    run(List.of(Child.agent("output=trace,include=data,metadata=false")), "each");
    assertThat(WholeTrace.read(folder.resolve("trace")).of(STAT, LIST, FAILED_OPEN)).isEmpty();
  }

  @Test
  @Tag("slow")
  void millionsOfMissingPathsFitInASmallHeap() {
    run(List.of("-Xmx32m", Child.agent("output=trace,include=data")), "missing");
    AtomicLong next = new AtomicLong();
    WholeTrace.forEach(
        folder.resolve("trace"),
        event -> {
          if (event.failed() && WholeTrace.fileName(event).equals(next.toString())) {
            next.incrementAndGet();
          }
        });
    assertThat(next).hasValue(Queries.MISSING_PATHS);
  }

  private String run(List<String> flags, String way) {
    return Child.run(folder, Child.java(flags, Queries.class, way)).succeeded().out();
  }

  private static String describe(IoEvent event) {
    return String.join(
            " ",
            WholeTrace.caller(event).replaceAll("\\$.*", ""),
            event.op().name(),
            WholeTrace.fileName(event),
            event.failed() ? "failed" : "")
        .strip();
  }
}
