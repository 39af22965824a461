package dev.iotrail.agent.internal.event;

import java.util.function.IntConsumer;

/** One of the application's descriptors, which it may close at any time. */
public interface BorrowedDescriptor {
  /** Gives its number to a call, unless it is closed. */
  void use(IntConsumer call);

  /** Whether its owner has chosen the kernel's read-ahead for it, or may have. */
  boolean hasOwnReadAhead();
}
