package dev.iotrail.trace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;

/** Which build of iotrail this is. */
public final class Version {
  private static final String FULL = read();

  private Version() {}

  /** The version and, if the build knew it, the commit: {@code 1.2.0 (89abcde)}. */
  public static String full() {
    return FULL;
  }

  private static String read() {
    try (InputStream in = Version.class.getResourceAsStream("version.txt")) {
      return in == null ? "unknown" : new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      return "unknown";
    }
  }
}
