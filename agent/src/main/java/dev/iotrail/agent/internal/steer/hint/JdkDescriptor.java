package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.event.BorrowedDescriptor;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;

/**
 * Holds a descriptor only during a call, so the JDK can still close one that the application has
 * dropped, but not in the middle of a hint.
 */
final class JdkDescriptor implements BorrowedDescriptor {
  private final WeakReference<FileDescriptor> descriptor;

  JdkDescriptor(FileDescriptor fd) {
    descriptor = new WeakReference<>(fd);
  }

  @Override
  public Lease lease() {
    FileDescriptor fd = descriptor.get();
    return new Lease() {
      @Override
      public int number() {
        return fd == null ? -1 : SystemCalls.number(fd);
      }

      @Override
      @SuppressWarnings("ReachabilityFenceUsage") // A try-with-resources is the finally block.
      public void close() {
        Reference.reachabilityFence(fd);
      }
    };
  }

  /** The JDK has no call for that. */
  @Override
  public boolean hasOwnReadAhead() {
    return false;
  }
}
