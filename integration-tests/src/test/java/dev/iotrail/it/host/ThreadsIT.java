package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Busy;
import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The agent under a host whose threads are many, early or unkind. */
class ThreadsIT extends HostTest {
  @Test
  void manyThreadsLoadClassesAndReadAtStartUp() {
    Path jar = Project.locationOf(org.h2.Driver.class);
    assertSilent(run(List.of(AGENT), Busy.class, "load-classes", jar));
    Recorded recorded = recorded().isWholeWith(Busy.LOADERS * 30 * 10);
    assertThat(recorded.paths())
        .as("the agent's own I/O is never traced")
        .isSubsetOf(folder.resolve(Reads.FILE).toString(), jar.toString());
  }

  @Test
  void tenThousandThreadsFitInASmallHeap() {
    List<String> flags = List.of(AGENT, "-Xmx64m", "-Djdk.virtualThreadScheduler.parallelism=2");
    assertSilent(run(flags, Busy.class, "many-threads"));
    Set<Long> threads = new HashSet<>();
    Recorded.in(folder.resolve("trace"), event -> threads.add(event.thread().id()))
        .isWholeWith(Busy.MANY_THREADS * 10);
    assertThat(threads).hasSize(Busy.MANY_THREADS);
  }

  @Test
  void interruptsStopNothingAndStaySet() {
    // The small heap makes a small ring, so the interrupted thread also has to wait for the writer.
    assertSilent(run(List.of(AGENT, "-Xmx24m"), Busy.class, "interrupt"));
    recorded().isWholeWith(200 * 500);
  }

  @Test
  void aHostThatRunsOutOfHeapStillReads() {
    Outcome outcome = run(List.of(AGENT, "-Xmx24m", "-XX:+UseSerialGC"), Busy.class, "fill-heap");
    assertThat(outcome.succeeded().out()).isEqualTo("done\n");
    assertThat(outcome.err().lines())
        .hasSizeLessThan(2)
        .allMatch(line -> line.startsWith("iotrail: "));
    Recorded recorded = recorded();
    assertThat(recorded.reads() == 5 || recorded.dropped() > 0 || !recorded.complete())
        .as("a trace that lacks a read says so: %s", recorded)
        .isTrue();
  }
}
