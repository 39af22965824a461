package dev.iotrail.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.formats.InputOptions;
import dev.iotrail.trace.internal.formats.TraceSources;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads traces for tests. */
public final class Traces {
  private Traces() {}

  public record Read(List<IoEvent> events, TraceFacts facts, boolean keyed) {
    /** Each event as {@code op path offset+length}. */
    public List<String> brief() {
      return events.stream()
          .map(
              e ->
                  e.op().name().toLowerCase(Locale.ROOT)
                      + " "
                      + e.file().path()
                      + " "
                      + e.offset()
                      + "+"
                      + e.length())
          .toList();
    }

    /** Each read as {@code path offset+length}. */
    public List<String> reads() {
      return brief().stream()
          .filter(event -> event.startsWith("read "))
          .map(event -> event.substring("read ".length()))
          .toList();
    }

    /** The process of each read. */
    public List<Long> readers() {
      return events.stream()
          .filter(event -> event.op() == TraceOp.READ)
          .map(event -> event.thread().process())
          .toList();
    }

    public List<Long> keys() {
      return events.stream().map(IoEvent::offset).toList();
    }

    public List<Integer> fileIds() {
      return events.stream().map(event -> event.file().id()).toList();
    }
  }

  public static Read read(EventSource source) throws IOException {
    try (source) {
      List<IoEvent> events = new ArrayList<>();
      for (IoEvent event = source.next(); event != null; event = source.next()) {
        events.add(event);
      }
      return new Read(events, source.facts(), source.keyed());
    }
  }

  public static Read read(Path trace) throws IOException {
    return read(TraceSources.open(trace, InputOptions.DEFAULT));
  }

  public static Read read(byte[] bytes, InputOptions options) throws IOException {
    return read(TraceSources.open("t", new ByteArrayInputStream(bytes), options));
  }

  public static Read read(byte[] bytes) throws IOException {
    return read(bytes, InputOptions.DEFAULT);
  }

  public static Read read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  public static Read read(String text, String format, String columns) throws IOException {
    return read(text.getBytes(UTF_8), InputOptions.of(format, columns));
  }

  public static void assertRefused(String text, String... parts) {
    assertRefused(text.getBytes(UTF_8), parts);
  }

  public static void assertRefused(byte[] bytes, String... parts) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(TraceException.class)
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("\n");
  }
}
