package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.IoEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a file was made, written and deleted. Once the trace is read, it covers a whole path. */
public final class FileHistory {
  /** A file that nobody reads is temporary only if it is deleted this soon. */
  private static final long SHORT_LIFE_NANOS = 1_000_000_000;

  /** What one context does by way of making files. */
  public static final class Creations {
    private long alive;
    private long mostAlive;
    private long temporary;

    /** The most of its files that existed at once. */
    public long mostAlive() {
      return mostAlive;
    }

    /** Those that were written and then deleted, soon or after being read back. */
    public long temporary() {
      return temporary;
    }
  }

  private @Nullable Creations creator;
  private boolean seen;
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
      case READ, MAP_READ -> readBack |= written;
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
      creator.mostAlive = Math.max(creator.mostAlive, ++creator.alive);
    }
  }

  private void deleted(IoEvent event) {
    if (creator != null) {
      // A file that a rename replaces is deleted by the trace's account, but was meant to stay.
      boolean replaced = event.context().frames().stream().limit(1).anyMatch(FileHistory::renames);
      temporary =
          written && !replaced && (readBack || latestNanos - createdNanos < SHORT_LIFE_NANOS);
      creator.temporary += temporary ? 1 : 0;
      creator.alive--;
      creator = null;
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
