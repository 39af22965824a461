package dev.iotrail.trace.internal;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.formats.InputOptions;
import java.io.IOException;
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
    read(bytes, OPTIONS.get(bytes.length % OPTIONS.size()));
  }

  private static void read(byte[] bytes, InputOptions options) throws IOException {
    try {
      check(Traces.read(bytes, options));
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
