package dev.iotrail.agent.internal.event;

/** One of the application's descriptors, which it may close at any time. */
public interface BorrowedDescriptor {
  /** Keeps its number from coming to mean another file, for one system call. */
  interface Lease extends AutoCloseable {
    /** -1 if it is closed. */
    int number();

    @Override
    void close();
  }

  Lease lease();

  /** Whether its owner has chosen the kernel's read-ahead for it, or may have. */
  boolean hasOwnReadAhead();
}
