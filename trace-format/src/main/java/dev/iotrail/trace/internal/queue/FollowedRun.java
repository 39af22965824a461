package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.queue.chronicle.Appender;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run's folder, read as it grows, from its first batch until it ends or its writer dies. */
final class FollowedRun implements Closeable {
  /** A living writer adds something each second, even if the application does nothing. */
  static final long SILENCE_NANOS = 3_000_000_000L;

  private final Path folder;
  private final int number;
  private final Identities identities;
  private final Consumer<String> warnings;
  private @Nullable RunReader reader;
  private long part;
  private boolean hasEvent;
  private boolean over;
  private long heardPosition = -1;
  private long heardNanos = System.nanoTime();

  /** With {@code newestPart}, a run that has rolled is read from the part that is growing. */
  FollowedRun(
      Path folder, int number, Identities identities, boolean newestPart, Consumer<String> warnings)
      throws IOException {
    this.folder = folder;
    this.number = number;
    this.identities = identities;
    this.warnings = warnings;
    NavigableMap<Long, Path> parts = RunParts.queues(folder);
    part = parts.isEmpty() ? 0 : newestPart ? parts.lastKey() : parts.firstKey();
  }

  /** Null until the run's header has been written. */
  @Nullable RunReader reader() {
    return reader;
  }

  boolean isOver() {
    return over;
  }

  /** Moves to the next event unless it is at one, and returns whether it is. */
  boolean hasEvent() throws IOException {
    if (!hasEvent && !over) {
      try {
        hasEvent = advance();
        if (!hasEvent) {
          endIfDone();
        }
      } catch (Damage damage) {
        abandon(damage);
      }
    }
    return hasEvent;
  }

  /** Takes the event that it is at. It is null if it is not {@code wanted}, or damaged. */
  @Nullable IoEvent take(boolean wanted, long originEpochNanos) throws IOException {
    hasEvent = false;
    try {
      return wanted ? Objects.requireNonNull(reader).event(originEpochNanos) : null;
    } catch (Damage damage) {
      abandon(damage);
      return null;
    }
  }

  private boolean advance() throws IOException {
    if (reader == null) {
      InputStream first = openPart(part);
      if (first == null) {
        return false;
      }
      try {
        reader = new RunReader(name(), number, first, () -> openPart(part + 1), identities);
      } catch (IOException e) {
        first.close();
        throw e;
      }
    }
    return reader.advance();
  }

  /** The part with this number, or the oldest after it; null unless that has its header. */
  private @Nullable InputStream openPart(long wanted) throws IOException {
    Map.Entry<Long, Path> found;
    try {
      Path plain = folder.resolve(Appender.QUEUE_FILE);
      found =
          Files.exists(plain) ? Map.entry(0L, plain) : RunParts.queues(folder).ceilingEntry(wanted);
      if (found == null || found.getKey() < wanted) {
        return null;
      }
      try (BatchReader batches = new BatchReader(new GrowingQueue(found.getValue()))) {
        if (batches.next() == null) {
          return null;
        }
      }
      InputStream queue = new GrowingQueue(found.getValue());
      if (reader != null && found.getKey() > wanted) {
        warnings.accept(
            name() + ": the reader fell behind, and missed events that had rolled away");
      }
      part = found.getKey();
      return queue;
    } catch (FileNotFoundException | NoSuchFileException e) {
      // It has just been deleted, or is unreadable, which the silence will show.
      return null;
    }
  }

  private void endIfDone() throws IOException {
    long now = System.nanoTime();
    long position = reader == null ? -1 : reader.position() + part;
    if (reader != null && reader.ended) {
      close();
    } else if (position != heardPosition) {
      heardPosition = position;
      heardNanos = now;
    } else if (now - heardNanos > SILENCE_NANOS) {
      heardNanos = now;
      if (!isWriterAlive()) {
        warnings.accept(
            name()
                + ": the run has no end record, so it was killed or cut short; its last moments may be missing");
        close();
      }
    }
  }

  private boolean isWriterAlive() {
    return reader == null
        ? RunWriters.mayBeStarting(folder)
        : RunWriters.mapsRun(reader.process(), folder);
  }

  private void abandon(Damage damage) throws IOException {
    warnings.accept(
        name()
            + ": the run is damaged ("
            + damage.getMessage()
            + "); only what comes before was read");
    close();
  }

  private String name() {
    return PlainText.escape(folder.toString());
  }

  @Override
  public void close() throws IOException {
    over = true;
    if (reader != null) {
      reader.close();
    }
  }
}
