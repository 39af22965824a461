package dev.iotrail.trace;

import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.queue.RunFolders;
import dev.iotrail.trace.internal.queue.TraceFollower;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the events of a recorded trace, in order. It needs no JVM flag and changes no byte of the
 * trace, which may be read-only or still growing. A reader is for one thread at a time.
 *
 * <pre>{@code
 * try (TraceReader reader = TraceReader.open(Path.of("iotrail-trace"))) {
 *   for (Event event = reader.next(); event != null; event = reader.next()) {
 *     System.out.println(event.op() + " " + event.file().path());
 *   }
 * }
 * }</pre>
 */
public final class TraceReader implements Closeable {
  private final EventSource source;

  private TraceReader(EventSource source) {
    this.source = source;
  }

  /**
   * Opens an output folder, whose runs are merged by time, or one run's folder.
   *
   * @throws TraceException if there is no readable run, or one has a newer format
   */
  public static TraceReader open(Path trace) throws IOException {
    if (!RunFolders.accepts(trace)) {
      throw new TraceException(
          PlainText.escape(trace.toString())
              + (Files.exists(trace) ? ": not a trace folder" : ": no such file or folder"));
    }
    return new TraceReader(RunFolders.open(trace));
  }

  /**
   * Opens a folder whose runs may still be growing, rolling or yet to begin, at its oldest event.
   * Then {@link #next} waits for each event, and returns null once there has been a run and every
   * run has ended or been killed. An interrupt ends the wait with an {@code
   * InterruptedIOException}. Memory stays bounded, so after some 50,000 files, one that comes again
   * may have a new id.
   *
   * @throws TraceException if there is no such folder
   */
  public static TraceReader follow(Path trace) throws IOException {
    return new TraceReader(TraceFollower.open(trace));
  }

  /**
   * Returns the next event that has one of the nine operations of {@link Op}, or null after the
   * last. A damaged run ends where the damage begins.
   */
  public @Nullable Event next() throws IOException {
    IoEvent event = source.nextBasic();
    return event == null
        ? null
        : new Event(
            event.timeNanos(),
            event.durationNanos(),
            Op.valueOf(event.op().name()),
            event.thread(),
            event.file(),
            event.offset(),
            event.length(),
            event.context());
  }

  /** Like {@link #next}, but for every operation, such as mapped access and stats. */
  public @Nullable TraceEvent nextOfAll() throws IOException {
    return source.next();
  }

  /** Whether every run ended cleanly and was read whole. False until the last event was read. */
  public boolean complete() {
    return source.facts().complete();
  }

  /** How many events the recorder lost; final once the last event was read. */
  public long dropped() {
    return source.facts().dropped();
  }

  /** One sentence for each run that is incomplete or damaged; final after the last event. */
  public List<String> warnings() {
    return source.facts().warnings();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
