package dev.iotrail.policies.internal.catalog;

/** Reads a file that a parameter names, since this module does no I/O of its own. */
@FunctionalInterface
public interface TextFiles {
  TextFiles NONE =
      path -> {
        throw new IllegalArgumentException("cannot read " + path + " here");
      };

  /**
   * Returns the file's text.
   *
   * @throws IllegalArgumentException with a sentence for the user, if it cannot be read
   */
  String read(String path);
}
