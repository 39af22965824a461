package dev.iotrail.trace;

import java.io.IOException;

/** A trace cannot be read. The message names the cause and the place, and is meant for users. */
public final class TraceException extends IOException {
  private static final long serialVersionUID = 1L;

  public TraceException(String message) {
    super(message);
  }

  public TraceException(String message, Throwable cause) {
    super(message, cause);
  }
}
