package dev.iotrail.policies;

/** Hears what a policy lets go of. */
public interface PolicyListener {
  /** The block is no longer resident. */
  void evicted(int block);

  /**
   * The policy holds nothing about the block any more, so its number is free. This follows {@link
   * #evicted}, at once or later, and never names the block being referenced.
   */
  void forgot(int block);
}
