package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceThread;
import java.util.List;

/** What stands in an event for the things that its format does not record. */
public final class Placeholders {
  public static final TraceThread THREAD = new TraceThread(0, 0, "");
  public static final Context CONTEXT = new Context(0, 0, List.of());
  public static final TraceFile KEYS = new TraceFile(0, "keys");
  public static final TraceFile DISK = new TraceFile(0, "disk");

  private Placeholders() {}
}
