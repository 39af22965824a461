package dev.iotrail.replay.internal.error;

/** Ends the work with one line for the user and no stack trace. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean usage;

  private Failure(String message, boolean usage) {
    super(message);
    this.usage = usage;
  }

  /** The work could not be done. */
  public static Failure of(String message) {
    return new Failure(message, false);
  }

  /** An option is wrong. */
  public static Failure usage(String message) {
    return new Failure(message, true);
  }

  public boolean isUsage() {
    return usage;
  }
}
