package dev.iotrail.policies;

import java.util.List;

/** Names, describes and creates a policy. Found through {@link java.util.ServiceLoader}. */
public interface PolicyProvider {
  /** The name that {@code --policy} takes. */
  String name();

  /** The idea, in one sentence. */
  String idea();

  /** The paper or project that it comes from. */
  default String source() {
    return "";
  }

  default List<Parameter> parameters() {
    return List.of();
  }

  /** Whether the policy reads {@link Reference#context()}. */
  default boolean usesContexts() {
    return false;
  }

  /**
   * The most heap, in bytes, that the policy and the numbering of the blocks that it remembers take
   * for each block of its capacity. The live cache does not start if the heap is too small for
   * that.
   */
  default int heapPerBlock() {
    return 600;
  }

  Policy create(PolicySetup setup);
}
