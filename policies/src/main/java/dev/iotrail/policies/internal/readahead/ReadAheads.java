package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead;
import java.util.List;
import java.util.Locale;

/** The read-ahead algorithms that can be named. */
public final class ReadAheads {
  public static final String NONE = "none";

  public static final List<String> NAMES =
      List.of(NONE, "linux-2.4", "linux", "iprp-2.4", "iprp", "context");

  /** No window is longer than this many blocks, but those of {@code context} in a long run. */
  public static final int LARGEST_WINDOW = 32;

  private ReadAheads() {}

  /**
   * Returns the name as {@link #NAMES} has it.
   *
   * @throws IllegalArgumentException with a sentence for the user, if it is not there
   */
  public static String parse(String name) {
    String known = name.strip().toLowerCase(Locale.ROOT);
    if (!NAMES.contains(known)) {
      throw new IllegalArgumentException(
          "unknown read-ahead '" + name + "'; the choices are " + String.join(", ", NAMES));
    }
    return known;
  }

  /** For a cache of this many blocks, of which one window takes at most a quarter. */
  public static ReadAhead create(String name, int capacity) {
    int largest = Math.min(LARGEST_WINDOW, capacity / 4);
    return switch (parse(name)) {
      case "linux-2.4" -> new RunTracker(new Linux24ReadAhead(largest));
      case "linux" -> new RunTracker(new LinuxReadAhead(largest));
      case "iprp-2.4" -> new RunTracker(new Iprp(new Linux24ReadAhead(largest)));
      case "iprp" -> new RunTracker(new Iprp(new LinuxReadAhead(largest)));
      case "context" -> new RunTracker(new ContextReadAhead(largest, capacity));
      default -> (read, window) -> window.end = window.start;
    };
  }
}
