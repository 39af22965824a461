package dev.iotrail.agent.internal.event;

import dev.iotrail.agent.internal.kernel.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * All that a source of events knows of the recorder, the cache and their like. It is called on the
 * application's threads, many at once.
 */
public interface EventConsumer {
  Needs needs();

  /** Takes an operation that has returned. */
  void after(FileEvent event);

  /** Returns the consumer of one descriptor's events, for as long as that is open. */
  default EventConsumer watch(Descriptor descriptor, FileStatus status) {
    return this;
  }

  /** Returns the consumer of the accesses through one mapping, if it steers. */
  default EventConsumer watch(MappedSpan span, NamedFile file) {
    return this;
  }

  /** Hears that the descriptor or the mapping that it watches is about to go. */
  default void closing() {}

  /** Takes a read, a write or a mapping that is about to be made, if it answers reads or steers. */
  default void before(FileEvent event) {}

  /** What answers a descriptor's hits without events, if no one needs those. */
  default @Nullable HitSource hits() {
    return null;
  }

  /** Whether a descriptor's file is known to be this long, so that a seek to there cannot fail. */
  default boolean reaches(long offset) {
    return false;
  }

  /**
   * Counts what it will never be told.
   *
   * @param events those that a thread could not describe, for lack of stack or heap
   * @param contexts stacks that a bound made the agent fold together with others
   * @param files likewise
   */
  default void missed(long events, long contexts, long files) {}
}
