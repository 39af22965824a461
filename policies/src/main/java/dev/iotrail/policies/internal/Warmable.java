package dev.iotrail.policies.internal;

/** A policy that can load a block's state into the processor's cache ahead of its reference. */
public interface Warmable {
  /**
   * Changes nothing, and does not branch on what it loads, so the misses of many calls overlap. The
   * result means nothing, but the caller must keep it, or the JIT drops the load.
   */
  int warm(int block);
}
