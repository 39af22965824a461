package dev.iotrail.trace.internal.queue;

import java.io.IOException;

/** A run cannot be read past this point. */
final class Damage extends IOException {
  private static final long serialVersionUID = 1L;

  Damage(String cause) {
    super(cause);
  }
}
