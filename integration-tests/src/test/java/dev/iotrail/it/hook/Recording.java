package dev.iotrail.it.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The events of a whole trace that lost nothing. */
record Recording(List<Event> events) {
  static Recording read(Path trace) throws IOException {
    List<Event> events = new ArrayList<>();
    forEach(trace, events::add);
    return new Recording(events);
  }

  static void forEach(Path trace, Consumer<Event> action) throws IOException {
    try (TraceReader reader = TraceReader.open(trace)) {
      for (Event event = reader.next(); event != null; event = reader.next()) {
        action.accept(event);
      }
      assertThat(reader.complete()).as("complete").isTrue();
      assertThat(reader.dropped()).as("dropped").isZero();
    }
  }

  Recording beneath(Path path) {
    return new Recording(
        events.stream()
            .filter(event -> (event.file().path() + "/").startsWith(path + "/"))
            .toList());
  }

  List<Event> of(Op op) {
    return events.stream().filter(event -> event.op() == op).toList();
  }

  /**
   * Each file's events, such as "a: OPEN 100, READ 0+10, CLOSE; b: DELETE 100". JDKs split a read
   * into different calls, so adjacent ranges are joined; a byte seen twice or never still shows.
   */
  String summary(Path folder) {
    return events.stream()
        .map(event -> event.file().path())
        .distinct()
        .sorted()
        .map(path -> folder.relativize(Path.of(path)) + ": " + summaryOf(path))
        .collect(Collectors.joining("; "));
  }

  private String summaryOf(String path) {
    List<String> words = new ArrayList<>();
    Op previous = null;
    long start = 0;
    long end = 0;
    for (Event event : events) {
      Op op = event.op();
      boolean moves = op == Op.READ || op == Op.WRITE;
      if (!event.file().path().equals(path) || (moves && event.length() == 0)) {
        continue;
      }
      if (moves && op == previous && event.offset() == end) {
        words.remove(words.size() - 1);
      } else {
        start = event.offset();
      }
      previous = op;
      end = event.offset() + event.length();
      words.add(
          switch (op) {
            case READ, WRITE, MAP -> op + " " + start + "+" + (end - start);
            case OPEN, TRUNCATE, DELETE -> op + " " + event.length();
            default -> op.toString();
          });
    }
    return String.join(", ", words);
  }
}
