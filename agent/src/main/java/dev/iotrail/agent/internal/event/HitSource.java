package dev.iotrail.agent.internal.event;

import dev.iotrail.agent.internal.context.Contexts;
import org.jspecify.annotations.Nullable;

/** Answers one descriptor's reads from memory, with no event and no system call. */
public interface HitSource {
  /** The read must take the usual way, with an event. */
  int MISS = -1;

  /**
   * Copies the file's bytes to a place, and returns their count, which is above 0, or {@link
   * #MISS}.
   *
   * @param base an array, or null if {@code address} is that of native memory
   */
  int hit(long offset, int length, @Nullable Object base, long address, Contexts contexts);
}
