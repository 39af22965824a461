package dev.iotrail.agent.internal.event;

/** A source whose events wait in a queue, because the threads that make them run no Java code. */
public interface QueuedSource {
  /** Sends the events that are waiting, so that they precede the current thread's next one. */
  void catchUp();

  /** Whether that has failed, and changes to files may still be waiting. */
  boolean isLagging();

  /** The JDK has opened a descriptor of this number, or is about to close it. */
  void forget(int descriptor);

  /** A call of the JDK's was charged with bytes from the device. */
  void deviceWasCharged();

  void needsChanged();
}
