package dev.iotrail.it.hook.program;

import java.nio.file.Path;

/**
 * Some I/O in a folder of its own, which starts with two files of 100 bytes, "a" and "b". Each byte
 * of them equals its offset.
 *
 * @param expected the events, as {@link Recording#summary} writes them
 */
public record Scenario(String name, String expected, Action action) {
  interface Action {
    /** Returns what the application saw, which must be the same without the agent. */
    Object run(Path a, Path b) throws Exception;
  }

  @Override
  public String toString() {
    return name;
  }
}
