package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Reads;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What a trace holds.
 *
 * @param reads how many reads it has of {@link Reads#FILE}
 */
public record Recorded(long reads, long events, long dropped, boolean complete, Set<String> paths) {
  private static final String DATA = "/" + Reads.FILE;

  public static Recorded in(Path trace) {
    return in(trace, event -> {});
  }

  public static Recorded in(Path trace, Consumer<Event> observer) {
    long reads = 0;
    long events = 0;
    Set<String> paths = new HashSet<>();
    try (TraceReader reader = TraceReader.open(trace)) {
      for (Event event = reader.next(); event != null; event = reader.next()) {
        observer.accept(event);
        events++;
        paths.add(event.file().path());
        if (event.op() == Op.READ && event.file().path().endsWith(DATA)) {
          reads++;
        }
      }
      return new Recorded(reads, events, reader.dropped(), reader.complete(), paths);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts a clean end, no loss and exactly this many reads. */
  public Recorded isWholeWith(long expectedReads) {
    assertThat(dropped).as("dropped").isZero();
    assertThat(reads).as("reads").isEqualTo(expectedReads);
    assertThat(complete).as("complete").isTrue();
    return this;
  }

  public static List<Path> runsIn(Path output) throws IOException {
    try (Stream<Path> runs = Files.list(output)) {
      return runs.sorted().toList();
    }
  }
}
