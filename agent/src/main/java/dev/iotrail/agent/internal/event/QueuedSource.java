package dev.iotrail.agent.internal.event;

/** A source whose events wait in a queue, because the threads that make them run no Java code. */
public interface QueuedSource {
  /** Sends the events that are waiting, so that they precede the current thread's next one. */
  void catchUp();

  /** Whether changes to files may be untold, because that has failed or the source has stopped. */
  boolean isLagging();

  /** The JDK has opened a descriptor of this number, or is about to close it. */
  void forget(int descriptor);

  /** A call of the JDK's was charged with bytes from the device. */
  void deviceWasCharged();

  void needsChanged();
}
