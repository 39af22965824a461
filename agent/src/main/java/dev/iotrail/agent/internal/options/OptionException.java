package dev.iotrail.agent.internal.options;

/** An option is wrong. The message names it and says what would be right. */
public final class OptionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OptionException(String message) {
    super(message);
  }
}
