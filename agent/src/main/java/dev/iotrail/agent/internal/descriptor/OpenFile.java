package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.event.Descriptor;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.HitSource;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import dev.iotrail.agent.internal.kernel.Stat;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import dev.iotrail.policies.internal.syntax.PathPattern;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The state of one watched descriptor, which a stream and its channel share. It does not refer to
 * the descriptor, so the JDK can still close one that the application has dropped.
 *
 * <p>The monitor guards the position, and is held across each system call that uses it.
 */
public final class OpenFile implements Descriptor {
  public static final long UNKNOWN = FileEvent.UNKNOWN;

  /** How long a thread that was in a call when the hooks arrived may still move the offset. */
  private static final long UNSEEN_CALL_NANOS = 2_000_000_000L;

  public final EventDispatcher events;

  /** Takes this descriptor's events. */
  public final EventConsumer consumer;

  /** Null unless a cache answers its hits without events. */
  public final @Nullable HitSource hits;

  public final boolean included;

  /** Whether it has events: it is included, or may write to a file that a cache holds. */
  public final boolean reported;

  /** Counts its calls, if it is left out of a recording. */
  public final @Nullable UnrecordedCounts unrecorded;

  /** Takes the byte of a one-byte read that a consumer answers, under the monitor. */
  public final byte[] oneByte = new byte[1];

  /** Whether calls on it come from an asynchronous channel's pool. */
  public volatile boolean asynchronous;

  /** Where the application believes it is; {@link #UNKNOWN} to ask the kernel. */
  public long position;

  /** Set by whoever advances {@link #position} without a system call. */
  public volatile boolean kernelLags;

  /** Whether a native library has used the position too, so that only the kernel knows it. */
  public volatile boolean isMovedByNativeCode;

  /** The size of the file when it came to be watched. */
  public final long firstSize;

  final @Nullable KnownFile known;
  volatile NamedFile name;

  private final OpenMode mode;
  private final boolean answerable;
  private final long trustedFromNanos;
  private boolean doubtful;

  /** For an included file. */
  OpenFile(
      EventDispatcher events,
      KnownFile known,
      String path,
      FileStatus status,
      OpenMode mode,
      long hookedNanos) {
    this(events, known, new NamedFile(known.identity, path), status, mode, null, hookedNanos);
  }

  /** For any other. It has a status only if its writes must be reported. */
  OpenFile(
      EventDispatcher events,
      @Nullable FileStatus status,
      OpenMode mode,
      @Nullable UnrecordedCounts unrecorded) {
    this(
        events,
        null,
        status == null ? EventDispatcher.NO_FILE : new NamedFile(FileIdentity.of(status), ""),
        status,
        mode,
        unrecorded,
        0);
  }

  private OpenFile(
      EventDispatcher events,
      @Nullable KnownFile known,
      NamedFile name,
      @Nullable FileStatus status,
      OpenMode mode,
      @Nullable UnrecordedCounts unrecorded,
      long hookedNanos) {
    this.events = events;
    this.known = known;
    this.name = name;
    this.included = known != null;
    this.reported = status != null;
    this.unrecorded = unrecorded;
    this.mode = mode;
    this.firstSize = status == null ? 0 : status.size();
    this.position = mode.adopted() || mode.appends() ? UNKNOWN : 0;
    this.doubtful = mode.adopted();
    this.trustedFromNanos = hookedNanos + UNSEEN_CALL_NANOS;
    this.answerable = isTracked() && mode.reads() && events.needs.answersReads();
    this.consumer = status == null ? events.consumer : events.consumer.watch(this, status);
    // Only the JDK's own way checks the alignment that O_DIRECT needs.
    this.hits = answerable && !mode.direct() ? consumer.hits() : null;
  }

  /** Whether the position is certain. An adopted descriptor may be shared with another process. */
  public boolean isTracked() {
    return included && !mode.adopted();
  }

  public FileEvent newEvent(Operation operation) {
    return events.newEvent(operation, name, included);
  }

  /** Tells of an operation that needed no word beforehand. */
  public void send(Operation operation, long offset, long length, long began, long ended) {
    events.send(consumer, newEvent(operation), offset, length, began, ended);
  }

  /** The true position, or {@link #UNKNOWN} if the descriptor is closed. Needs the monitor. */
  public long position(FileDescriptor fd) {
    if (position == UNKNOWN || ((doubtful || isMovedByNativeCode) && !kernelLags)) {
      doubtful = doubtful && System.nanoTime() - trustedFromNanos < 0;
      try {
        position = SystemCalls.seek(fd, SystemCalls.ASK);
      } catch (IOException e) {
        position = UNKNOWN;
      }
    }
    return position;
  }

  /** Brings the kernel's offset up to the position, which must precede any use of that offset. */
  public void settle(FileDescriptor fd) throws IOException {
    if (kernelLags) {
      synchronized (this) {
        if (kernelLags && fd.valid()) {
          SystemCalls.seek(fd, position);
        }
        kernelLags = false;
      }
    }
  }

  /** Moves without a system call, if that could not have failed. Needs the monitor. */
  public boolean seekLazily(long offset) {
    if (!answerable || !consumer.reaches(offset) || !events.mayAnswer()) {
      return false;
    }
    position = offset;
    kernelLags = true;
    return true;
  }

  /** Goes before and after a call that moves the kernel's offset by its own rules. */
  public synchronized void leaveOffsetToKernel(FileDescriptor fd) throws IOException {
    settle(fd);
    position = UNKNOWN;
  }

  /** Follows the rename of a file or a folder, if that is its file or holds it. */
  public void rename(String from, String to) {
    if (known != null && !known.deleted && PathPattern.isAtOrBeneath(name.path(), from)) {
      name = new NamedFile(known.identity, to + name.path().substring(from.length()));
    }
  }

  @Override
  public NamedFile name() {
    return name;
  }

  @Override
  public OpenMode mode() {
    return mode;
  }

  @Override
  public boolean isAnswerable() {
    return answerable;
  }

  // If another thread closed the descriptor meanwhile, its number may have named another file.

  @Override
  public int readAt(FileDescriptor fd, long address, int length, long offset) {
    int count = SystemCalls.readAt(fd, address, length, offset);
    return fd.valid() ? count : -1;
  }

  @Override
  public @Nullable FileStatus status(FileDescriptor fd) {
    FileStatus status = Stat.ofDescriptor(SystemCalls.number(fd));
    return fd.valid() ? status : null;
  }
}
