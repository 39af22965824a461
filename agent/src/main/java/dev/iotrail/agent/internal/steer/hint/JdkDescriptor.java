package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.event.BorrowedDescriptor;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.function.IntConsumer;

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
  public void use(IntConsumer call) {
    FileDescriptor fd = descriptor.get();
    try {
      int number = fd == null ? -1 : SystemCalls.number(fd);
      if (number >= 0) {
        call.accept(number);
      }
    } finally {
      Reference.reachabilityFence(fd);
    }
  }

  /** The JDK has no call for that. */
  @Override
  public boolean hasOwnReadAhead() {
    return false;
  }
}
