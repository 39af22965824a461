package dev.iotrail.spark.internal;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the Hadoop file system of a path. */
final class FileSystems {
  private FileSystems() {}

  /** The local one comes without checksums, which would litter folders with hidden files. */
  static FileSystem of(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return system instanceof LocalFileSystem local ? local.getRaw() : system;
  }

  /** Reads a user's path, in which a colon begins a scheme only if a slash follows it. */
  static Path path(String text) {
    boolean hasScheme = text.matches("[a-zA-Z][a-zA-Z0-9+.-]*:/.*");
    return hasScheme ? new Path(text) : new Path(null, null, text);
  }
}
