package dev.iotrail.junit;

/** Whose calls count while a test or a block of code runs. */
public enum Threads {
  /** {@link #ALL} if tests run one at a time, and {@link #OWN} if they run in parallel. */
  AUTO,
  /** Every thread of the JVM, such as a pool's or an embedded server's. */
  ALL,
  /** The thread that runs the code, the threads that it starts meanwhile, and theirs. */
  OWN
}
