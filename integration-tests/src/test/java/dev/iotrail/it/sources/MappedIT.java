package dev.iotrail.it.sources;

import static dev.iotrail.it.sources.program.Touches.PAGE;
import static dev.iotrail.trace.TraceOp.MAP_READ;
import static dev.iotrail.trace.TraceOp.MAP_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.iotrail.it.host.Running;
import dev.iotrail.it.sources.program.Touches;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Access through memory mappings. */
@Tag("agent")
class MappedIT {
  /** Arenas are newer than the Java that these tests are compiled for. */
  private static final String SEGMENTS =
      """
      import static java.lang.foreign.ValueLayout.*;
      import static java.nio.file.StandardOpenOption.*;
      import java.lang.foreign.*;
      import java.nio.channels.FileChannel;
      import java.nio.file.Path;

      public class Segments {
        static final long PAGE = 4096;

        public static void main(String[] args) throws Exception {
          try (FileChannel channel = FileChannel.open(Path.of("a"), CREATE, READ, WRITE)) {
            Arena arena = Arena.ofShared();
            MemorySegment mapped = channel.map(FileChannel.MapMode.READ_WRITE, 0, 64 * PAGE, arena);
            routes(mapped);
            arena.close();
            closed(mapped);
            for (int round = 0; round < 30; round++) {
              closeUnderAReader(channel);
            }
          }
        }

        static void routes(MemorySegment mapped) {
          mapped.get(JAVA_LONG, PAGE);
          mapped.asSlice(3 * PAGE).set(JAVA_INT, 0, 1);
          mapped.asSlice(5 * PAGE, 2 * PAGE).fill((byte) 1);
          MemorySegment.copy(mapped, JAVA_BYTE, 10 * PAGE, new byte[5000], 0, 5000);
          MemorySegment.copy(mapped, 20 * PAGE, mapped, 30 * PAGE, PAGE);
          mapped.asByteBuffer().get(40 * (int) PAGE);
          mapped.force();
        }

        static void closed(MemorySegment mapped) {
          try {
            mapped.get(JAVA_LONG, 50 * PAGE);
          } catch (IllegalStateException e) {
            System.out.println(e.getMessage());
          }
        }

        static void closeUnderAReader(FileChannel channel) throws Exception {
          Arena arena = Arena.ofShared();
          MemorySegment mapped = channel.map(FileChannel.MapMode.READ_ONLY, 0, 64 * PAGE, arena);
          Thread reader = new Thread(() -> {
            try {
              for (long at = 0; ; at += PAGE) {
                mapped.get(JAVA_BYTE, at % mapped.byteSize());
              }
            } catch (IllegalStateException closed) {
              // As without the agent.
            }
          });
          reader.start();
          Thread.sleep(5);
          while (arena.scope().isAlive()) {
            try {
              arena.close();
            } catch (IllegalStateException inUse) {
              // JDK 21 refuses while the reader is in an access.
            }
          }
          reader.join();
        }
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"auto", "walker"})
  void everyWayIntoABufferGivesItsPagesAndItsCaller(String stacks) {
    run(",stacks=" + stacks, "routes");
    assertThat(pages())
        .containsExactly(
            "get MAP_READ a 2",
            "get MAP_READ a 5",
            "acrossPages MAP_READ a 7",
            "acrossPages MAP_READ a 8",
            "slice MAP_READ a 11",
            "view MAP_READ a 14",
            "swappedBulk MAP_READ a 16",
            "swappedBulk MAP_READ a 17",
            "bulkGet MAP_READ a 20",
            "bulkGet MAP_READ a 21",
            "bulkGet MAP_READ a 22",
            "handle MAP_WRITE a 25",
            "compare MAP_READ a 30",
            "compare MAP_READ a 31",
            "put MAP_WRITE a 5",
            "bulkPut MAP_WRITE a 50",
            "bulkPut MAP_WRITE a 51",
            "copy MAP_READ a 60",
            "copy MAP_READ a 61",
            "copy MAP_WRITE b 70",
            "copy MAP_WRITE b 71");
    assertThat(trace().of(TraceOp.SYNC))
        .extracting(sync -> WholeTrace.caller(sync) + " " + WholeTrace.fileName(sync))
        .containsExactly("force a");
  }

  @Test
  void segmentsAreSeenAndTheirArenaMayCloseAtAnyTime() throws IOException {
    int version = Project.childJavaVersion();
    assumeTrue(version >= 21, "arenas came with Java 21");
    Path source = Files.writeString(folder.resolve("Segments.java"), SEGMENTS);
    List<String> preview =
        version == 21 ? List.of("--enable-preview", "--source", "21") : List.of();
    Outcome outcome =
        Child.run(
            folder,
            Child.command(Project.JAVA, Child.agent("output=trace,include=a"), preview, source));

    assertThat(outcome.succeeded().out()).isEqualTo("Already closed\n");
    assertThat(outcome.err()).doesNotContain("iotrail", "Exception");
    assertThat(pages())
        .filteredOn(page -> !page.startsWith("lambda"))
        .containsExactly(
            "routes MAP_READ a 1",
            "routes MAP_WRITE a 3",
            "routes MAP_WRITE a 5",
            "routes MAP_WRITE a 6",
            "routes MAP_READ a 10",
            "routes MAP_READ a 11",
            "routes MAP_READ a 20",
            "routes MAP_WRITE a 30",
            "routes MAP_READ a 40");
    assertThat(trace().of(TraceOp.SYNC)).hasSize(1);
  }

  @Test
  void compiledCodeOnTwoThreadsLeavesExactlyThePagesThatItTouched() {
    String touched = run("", "compiled").out().strip();
    TreeSet<Long> recorded = new TreeSet<>();
    trace().of(MAP_READ).forEach(event -> pagesOf(event).forEach(recorded::add));
    assertThat(recorded).hasSizeBetween(1000, Touches.PAGES - 1).hasToString(touched);
  }

  @Test
  void anAddressThatIsUsedAgainBelongsToItsNewOwner() {
    run("", "remap");
    assertThat(pages())
        .containsExactly(
            "remap MAP_READ a 0", "remap MAP_READ b 1", "remap MAP_READ a 2", "remap MAP_READ b 3");
  }

  @Test
  void aTruncatedFileThrowsAsItDoesWithoutTheAgent() {
    assertThat(run("", "truncate").out()).isEqualTo("true\n");
    assertThat(pages()).endsWith("truncate MAP_READ a 0");
  }

  @Test
  void aMappingThatIsOlderThanTheAttachIsFoundEachTime() throws Exception {
    try (Running host = new Running(folder, Child.java(List.of(), Touches.class, "serve"))) {
      host.nextLine();
      for (int page : new int[] {120, 130}) {
        Path trace = folder.resolve("trace" + page);
        try (Running attach =
            new Running(folder, Child.iotrailCommand("attach", host.pid(), "--output", trace))) {
          attach.awaitMessage("recording process");
          host.ask(Integer.toString(page));
          attach.signal("TERM");
          attach.outcome().succeeded();
        }
        assertThat(host.ask("199")).isEqualTo("0");
        assertThat(pages(WholeTrace.read(trace))).containsExactly("serve MAP_READ a " + page);
      }
    }
  }

  @Test
  void useThroughUnsafeIsNotedWithItsAmount() {
    run("", "unsafe");
    assertThat(pages()).containsExactly("throughUnsafe MAP_READ b 0");
    assertThat(unwatched()).containsExactly("a " + Touches.PAGES * PAGE);
  }

  @Test
  void withoutWatchingTheUseIsStillNoted() {
    run(",mapped=false", "compiled");
    assertThat(pages()).isEmpty();
    assertThat(unwatched()).singleElement().asString().startsWith("a ");
    assertThat(trace().run().properties()).containsEntry(RunFacts.MAPPED, "false");
  }

  @Test
  void aProgramThatMapsNoIncludedFileKeepsTheJdksAccessors() {
    String log = "-Xlog:redefine+class+load";
    for (String included : List.of("a", "nothing")) {
      List<String> flags = List.of(log, Child.agent("output=trace,include=" + included));
      String out = Child.run(folder, Child.java(flags, Touches.class, "routes")).succeeded().out();
      assertThat(out.contains("ScopedMemoryAccess")).isEqualTo(included.equals("a"));
    }
  }

  private Outcome run(String options, String way) {
    List<String> flags = List.of(Child.agent("output=trace" + options));
    Outcome outcome = Child.run(folder, Child.java(flags, Touches.class, way)).succeeded();
    assertThat(outcome.err()).doesNotContain("iotrail: ");
    return outcome;
  }

  private WholeTrace trace() {
    return WholeTrace.read(folder.resolve("trace"));
  }

  private List<String> unwatched() {
    return trace().run().unrecorded().stream()
        .filter(io -> io.reason() == UnrecordedIo.Reason.UNWATCHED_MAPPING)
        .map(io -> Path.of(io.path()).getFileName() + " " + io.bytesRead())
        .toList();
  }

  private List<String> pages() {
    return pages(trace());
  }

  /** Without repeats, since a window may end between two touches of a page. */
  private static List<String> pages(WholeTrace trace) {
    return trace.of(MAP_READ, MAP_WRITE).stream()
        .flatMap(
            event -> {
              String name =
                  WholeTrace.caller(event) + " " + event.op() + " " + WholeTrace.fileName(event);
              return pagesOf(event).mapToObj(page -> name + " " + page);
            })
        .distinct()
        .toList();
  }

  private static LongStream pagesOf(IoEvent event) {
    return LongStream.rangeClosed(
        event.offset() / PAGE, (event.offset() + event.length() - 1) / PAGE);
  }
}
