package dev.iotrail.trace.internal.input.strace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What can be learnt from the machine itself, while the traced program is running on it. */
public interface TracedMachine {
  /** For a log that was made earlier, or elsewhere. */
  TracedMachine UNKNOWN = new TracedMachine() {};

  /**
   * A file as it is now.
   *
   * @param epochNanos when it was looked at
   * @param sharedKey equal for the links to one file; null if it has only one
   */
  record Status(boolean regular, long size, long epochNanos, @Nullable Object sharedKey) {}

  /** A descriptor that the program was started with. */
  record Inherited(int descriptor, String path, long position, boolean append) {}

  default @Nullable Status status(String path) {
    return null;
  }

  /** Follows the symbolic links among a path's folders. */
  default String withRealFolder(String path) {
    return path;
  }

  /** The program's first working folder; empty if unknown. */
  default String folder() {
    return "";
  }

  default List<Inherited> inherited() {
    return List.of();
  }

  default boolean wants(String path) {
    return true;
  }
}
