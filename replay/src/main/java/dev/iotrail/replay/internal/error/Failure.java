package dev.iotrail.replay.internal.error;

/** Ends a command with one line for the user and no stack trace. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int exitStatus;

  private Failure(String message, int exitStatus) {
    super(message);
    this.exitStatus = exitStatus;
  }

  /** The work could not be done. */
  public static Failure of(String message) {
    return new Failure(message, 1);
  }

  /** The command line is wrong. */
  public static Failure usage(String message) {
    return new Failure(message, 2);
  }

  public int exitStatus() {
    return exitStatus;
  }
}
