package dev.iotrail.trace.internal;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.formats.InputOptions;
import dev.iotrail.trace.internal.formats.TraceSources;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Fuzzes detection and every parser. Any input must give sound events or a one-line refusal. */
public final class InputFuzzer {
  private static final List<InputOptions> OPTIONS =
      Stream.concat(
              Stream.of(
                  InputOptions.DEFAULT,
                  InputOptions.of(null, "key=2,time_ns=1*1000"),
                  InputOptions.of(null, "offset=a*512,length=b")),
              InputOptions.formats().stream().map(format -> InputOptions.of(format, null)))
          .toList();

  private InputFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    read(bytes, InputOptions.DEFAULT);
    read(afterLcsHeader(bytes), InputOptions.DEFAULT);
    read(bytes, OPTIONS.get(bytes.length % OPTIONS.size()));
  }

  /** The header is longer than any input that the fuzzer makes. */
  private static byte[] afterLcsHeader(byte[] records) {
    long magic = 0x123456789abcdef0L;
    ByteBuffer file = ByteBuffer.allocate(8192 + records.length).order(ByteOrder.LITTLE_ENDIAN);
    file.putLong(magic).putLong(1 + records.length % 8);
    return file.position(8184).putLong(magic).put(records).array();
  }

  private static void read(byte[] bytes, InputOptions options) throws IOException {
    try (EventSource source = TraceSources.open("t", new ByteArrayInputStream(bytes), options)) {
      List<IoEvent> events = new ArrayList<>();
      // A short row may stand for millions of requests.
      for (IoEvent event = source.next();
          event != null && events.size() < 10_000;
          event = source.next()) {
        events.add(event);
      }
      check(new Traces.Read(events, source.facts(), source.keyed()));
    } catch (TraceException refusal) {
      require(
          refusal.getMessage().startsWith("t")
              && refusal.getMessage().chars().noneMatch(Character::isISOControl),
          refusal);
    }
  }

  /** What the replay engine relies on. */
  public static void check(Traces.Read read) {
    for (IoEvent event : read.events()) {
      require(event.length() >= 0 && event.durationNanos() >= 0, event);
      require(read.keyed() || (event.offset() >= 0 && event.offset() + event.length() >= 0), event);
      require(event.file().id() >= 0 && event.context().id() >= 0, event);
    }
  }

  private static void require(boolean sound, Object what) {
    if (!sound) {
      throw new AssertionError(what);
    }
  }
}
