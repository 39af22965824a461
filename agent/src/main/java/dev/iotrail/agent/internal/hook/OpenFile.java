package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.CallSite;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The state of one watched descriptor, which a stream and its channel share. It does not refer to
 * the descriptor, so the JDK can still close one that the application has dropped.
 *
 * <p>The monitor guards the position, and is held across each system call that uses it.
 */
final class OpenFile implements CachedFile.Reader {
  static final long UNKNOWN = -1;

  /** How long a thread that was in a call when the hooks arrived may still move the offset. */
  private static final long UNSEEN_CALL_NANOS = 2_000_000_000L;

  final Watcher watcher;
  final Inode inode;
  final boolean appends;
  volatile NamedFile name;

  /** If not, nothing is recorded, and it is watched only for the cache's sake. */
  final boolean included;

  /** Null unless a cache holds bytes. */
  final @Nullable CachedFile cached;

  /** Whether the position is certain. An adopted descriptor may be shared with another process. */
  final boolean tracked;

  /** Whether its reads are offered to the cache. */
  final boolean served;

  /** Takes a one-byte read from the cache, under the monitor. */
  final byte[] oneByte = new byte[1];

  /** Whether calls on it come from an asynchronous channel's pool. */
  volatile boolean asynchronous;

  /** Where the application believes it is; {@link #UNKNOWN} to ask the kernel. */
  long position;

  /** Set by whoever advances {@link #position} without a system call. */
  volatile boolean kernelLags;

  private final boolean direct;
  private boolean doubtful;
  private final long trustedFromNanos;

  OpenFile(
      Watcher watcher, Inode inode, Admission.Admitted found, OpenMode mode, boolean included) {
    this.watcher = watcher;
    this.inode = inode;
    this.name = new NamedFile(inode.identity, found.path());
    this.included = included;
    this.appends = mode.appends();
    this.direct = mode.direct();
    this.position = mode.adopted() || appends ? UNKNOWN : 0;
    this.doubtful = mode.adopted();
    this.trustedFromNanos = watcher.startNanos + UNSEEN_CALL_NANOS;
    this.tracked = included && !mode.adopted();
    this.served = tracked && mode.reads() && watcher.holdsBytes();
    FileCache cache = watcher.holdsBytes() ? watcher.cache : null;
    this.cached = cache == null ? null : cache.open(found.status(), served ? this : null);
  }

  /** The true position, or {@link #UNKNOWN} if the descriptor is closed. Needs the monitor. */
  long position(FileDescriptor fd, long nowNanos) {
    if (position == UNKNOWN || (doubtful && !kernelLags)) {
      doubtful = doubtful && nowNanos - trustedFromNanos < 0;
      try {
        position = Kernel.seek(fd, Kernel.ASK);
      } catch (IOException e) {
        position = UNKNOWN;
      }
    }
    return position;
  }

  /** Brings the kernel's offset up to the position, which must precede any use of that offset. */
  void settle(FileDescriptor fd) throws IOException {
    if (kernelLags) {
      synchronized (this) {
        if (kernelLags && fd.valid()) {
          Kernel.seek(fd, position);
        }
        kernelLags = false;
      }
    }
  }

  /** Moves without a system call, if that could not have failed. Needs the monitor. */
  boolean seekLazily(long offset) {
    if (cached == null || !cached.reaches(offset) || !watcher.mayServe()) {
      return false;
    }
    position = offset;
    kernelLags = true;
    return true;
  }

  /** Goes before and after a call that moves the kernel's offset by its own rules. */
  synchronized void leaveOffsetToKernel(FileDescriptor fd) throws IOException {
    settle(fd);
    position = UNKNOWN;
  }

  @Override
  public NamedFile name() {
    return name;
  }

  @Override
  public boolean isDirect() {
    return direct;
  }

  // If another thread closed the descriptor meanwhile, its number may have named another file.

  @Override
  public int readAt(FileDescriptor fd, long address, int length, long offset) {
    int count = Kernel.readAt(fd, address, length, offset);
    return fd.valid() ? count : -1;
  }

  @Override
  public @Nullable FileStatus status(FileDescriptor fd) {
    FileStatus status = Stat.ofDescriptor(Kernel.number(fd));
    return fd.valid() ? status : null;
  }

  @Override
  public CallSite context() {
    CallSite submitter = asynchronous ? AsyncCalls.submitter() : null;
    return submitter != null ? submitter : watcher.contexts.current();
  }
}
