package dev.iotrail.agent.internal.event;

/**
 * Joins an agent that is already running, for a while. It is called on the application's threads,
 * many at once.
 */
public interface EventListener {
  /** Takes an operation that belongs in a trace, with its times and its context. */
  void after(FileEvent event);

  /** Counts events that it will never be told. */
  void lost(long events);

  /** The agent has stopped, perhaps because the JVM is exiting. This may wait for a last write. */
  default void ended() {}
}
