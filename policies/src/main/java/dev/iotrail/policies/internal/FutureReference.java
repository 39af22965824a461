package dev.iotrail.policies.internal;

import dev.iotrail.policies.Reference;

/** A reference in a finished trace, which is what an offline policy is given. */
public interface FutureReference extends Reference {
  long NEVER = Long.MAX_VALUE;

  /**
   * The index, among the trace's references, of the next one to this block; {@link #NEVER} if there
   * is none, or if the block is invalidated first.
   */
  long nextUse();
}
