package dev.iotrail.agent.internal.hook;

/** Why this JVM cannot be hooked, as one line for the user. */
public final class HookException extends Exception {
  private static final long serialVersionUID = 1;

  HookException(String message) {
    super(message);
  }

  HookException(String message, Throwable cause) {
    super(message, cause);
  }
}
