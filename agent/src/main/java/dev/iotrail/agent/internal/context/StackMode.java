package dev.iotrail.agent.internal.context;

/** The ways to find a call site, fastest first. Each falls back on the next. */
public enum StackMode {
  /** A hash of the machine's stack, for stacks that backtraces have named. */
  NATIVE,

  /** The arrays that HotSpot fills for a {@code Throwable}. */
  BACKTRACE,

  /** Only the JDK's public {@code StackWalker}. */
  WALKER
}
