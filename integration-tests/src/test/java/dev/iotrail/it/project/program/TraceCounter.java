package dev.iotrail.it.project.program;

import dev.iotrail.trace.Event;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Path;

/** A user's program that knows only the public API. It prints a trace's events and its bytes. */
public final class TraceCounter {
  private TraceCounter() {}

  public static void main(String[] args) throws IOException {
    long events = 0;
    long bytes = 0;
    try (TraceReader reader = TraceReader.open(Path.of(args[0]))) {
      for (Event event = reader.next(); event != null; event = reader.next()) {
        events++;
        // Without a default, this stops compiling if Op gains a value.
        bytes +=
            switch (event.op()) {
              case READ, WRITE -> event.length();
              case OPEN, CLOSE, TRUNCATE, SYNC, MAP, RENAME, DELETE -> 0;
            };
      }
      System.out.println(events + " events, " + bytes + " bytes, complete: " + reader.complete());
    }
  }
}
