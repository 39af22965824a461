package dev.iotrail.analysis.internal.gain;

/**
 * What the live cache and steering themselves cost, in nanoseconds. {@code ./benchmark advice}
 * holds the predictions that follow from these against real runs; rerun it when the cache's speed
 * changes.
 */
final class AgentCost {
  /** Starting the agent, and running the cache before the JIT compiler has got to it. */
  static final long START = 500_000_000;

  /** Each of the first calls costs this much more, until the cache's code is compiled. */
  static final long WARM_UP_CALL = 3_000;

  static final long WARM_UP_CALLS = 200_000;

  /** A read that is served from memory, in place of its system call. */
  static final long HIT_CALL = 700;

  static final long HIT_BLOCK = 600;

  /** A read that goes to the file, on top of its system call. */
  static final long MISS_CALL = 1_500;

  static final long MISS_BLOCK = 2_500;
  static final long WRITE_BLOCK = 3_000;
  static final long OPEN = 20_000;

  /** What reading one more block ahead adds to a request. */
  static final long READ_AHEAD_BLOCK = 10_000;

  /** Finding a miss's call stack, for a policy that uses it. */
  static final long CONTEXT = 3_000;

  /** Starting to steer, which also binds the C library and rewrites the buffers' accessors. */
  static final long STEERING_START = 1_000_000_000;

  /** The stack walk and the policy, for each steered call or mapped access. */
  static final long STEERED_CALL = 1_500;

  /** What dropping a page, on another thread, takes from the application. */
  static final long DROP_HINT = 5_000;

  private AgentCost() {}
}
