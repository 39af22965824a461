package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.IoEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a file was made, written and deleted. Once the trace is read, it covers a whole path. */
public final class FileHistory {
  /** A file that nobody reads is temporary only if it is deleted this soon. */
  private static final long SHORT_LIFE_NANOS = 1_000_000_000;

  /** Nor if its maker has more files than this by then, as with the segments of a log. */
  private static final int FEW = 2;

  /** Anything larger may be in a file because memory would not hold it. */
  private static final long LARGEST_TEMPORARY = 4 << 20;

  /** What one context does by way of making files. */
  public static final class Creations {
    private long made;
    private long alive;
    private long mostAlive;
    private long temporary;

    /** The most of its files that were in use at once. */
    public long mostAlive() {
      return mostAlive;
    }

    /** Those that were written and then thrown away, soon or after being read back. */
    public long temporary() {
      return temporary;
    }
  }

  private @Nullable Creations creator;
  private boolean seen;
  private long serial;
  private boolean discarded;
  private boolean shortLived;
  private boolean kept;
  private long createdNanos;
  private long latestNanos;
  private boolean written;
  private boolean readBack;
  private boolean temporary;
  private long size;
  private long passes;
  private long truncations;

  void see(IoEvent event, ContextProfile context) {
    latestNanos = event.timeNanos();
    switch (event.op()) {
      case OPEN -> opened(event, context);
      case WRITE -> {
        written = true;
        passes += event.offset() == 0 && event.length() > 0 ? 1 : 0;
        size = Math.max(size, event.offset() + event.length());
      }
      case MAP_WRITE -> written = true;
      case READ, MAP_READ -> read(event);
      case RENAME -> kept = true;
      case TRUNCATE -> {
        size = event.length();
        truncations += size == 0 ? 1 : 0;
      }
      case DELETE -> deleted(event);
      default -> {}
    }
    seen = true;
  }

  private void opened(IoEvent event, ContextProfile context) {
    size = event.length();
    if (!seen && size == 0) {
      createdNanos = event.timeNanos();
      creator = context.creations();
      serial = ++creator.made;
      creator.mostAlive = Math.max(creator.mostAlive, ++creator.alive);
    }
  }

  private void read(IoEvent event) {
    if (written && !readBack) {
      readBack = true;
      // Such a file is often left until the JVM exits, or for ever.
      if (creator != null && creator.made - serial < FEW && event.file().path().endsWith(".tmp")) {
        discard(creator);
      }
    }
  }

  private void deleted(IoEvent event) {
    if (creator != null) {
      // A file that a rename replaces is deleted by the trace's account, but was meant to stay.
      kept |= event.context().frames().stream().limit(1).anyMatch(FileHistory::renames);
      shortLived = latestNanos - createdNanos < SHORT_LIFE_NANOS && creator.alive <= FEW;
      discard(creator);
    }
  }

  private void discard(Creations of) {
    of.alive -= discarded ? 0 : 1;
    discarded = true;
  }

  /** Only now is it known, since DELETE_ON_CLOSE deletes a file before it is written. */
  void finish() {
    if (creator != null
        && discarded
        && written
        && !kept
        && (readBack || shortLived)
        && size <= LARGEST_TEMPORARY) {
      temporary = true;
      creator.temporary++;
    }
  }

  private static boolean renames(Frame frame) {
    return List.of("move", "rename", "renameTo", "copy").contains(frame.method());
  }

  /** Takes in another file that had the same path. */
  void absorb(FileHistory other) {
    if (other.seen && (!seen || other.latestNanos >= latestNanos)) {
      size = other.size;
      latestNanos = other.latestNanos;
      temporary = other.temporary;
    }
    seen |= other.seen;
    passes += other.passes;
    truncations += other.truncations;
  }

  /** Whether its latest file was one of the {@link Creations#temporary} ones. */
  public boolean temporary() {
    return temporary;
  }

  /** Its latest size, as far as the trace shows. */
  public long size() {
    return size;
  }

  /** How often it was written from its start. */
  public long passes() {
    return passes;
  }

  /** How often all its bytes were discarded. */
  public long truncations() {
    return truncations;
  }
}
