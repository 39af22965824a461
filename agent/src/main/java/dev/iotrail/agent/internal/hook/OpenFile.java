package dev.iotrail.agent.internal.hook;

import java.io.FileDescriptor;
import java.io.IOException;

/**
 * The state of one watched descriptor, which a stream and its channel share. It does not refer to
 * the descriptor, so the JDK can still close one that the application has dropped.
 *
 * <p>The monitor guards the position, and is held across each system call that uses it.
 */
final class OpenFile {
  static final long UNKNOWN = -1;

  /** How long a thread that was in a call when the hooks arrived may still move the offset. */
  private static final long UNSEEN_CALL_NANOS = 2_000_000_000L;

  final Watcher watcher;
  final Inode inode;
  final boolean appends;
  volatile NamedFile name;

  /** Whether calls on it come from an asynchronous channel's pool. */
  volatile boolean asynchronous;

  /** Where the application believes it is; {@link #UNKNOWN} to ask the kernel. */
  long position;

  /** Set by whoever advances {@link #position} without a system call. */
  volatile boolean kernelLags;

  private boolean doubtful;
  private final long trustedFromNanos;

  /**
   * Starts watching.
   *
   * @param adopted whether it was open before the hooks saw it
   */
  OpenFile(Watcher watcher, Inode inode, String path, boolean appends, boolean adopted) {
    this.watcher = watcher;
    this.inode = inode;
    this.name = new NamedFile(inode.identity, path);
    this.appends = appends;
    this.position = adopted || appends ? UNKNOWN : 0;
    this.doubtful = adopted;
    this.trustedFromNanos = watcher.startNanos + UNSEEN_CALL_NANOS;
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

  /** Goes before and after a call that moves the kernel's offset by its own rules. */
  synchronized void leaveOffsetToKernel(FileDescriptor fd) throws IOException {
    settle(fd);
    position = UNKNOWN;
  }
}
