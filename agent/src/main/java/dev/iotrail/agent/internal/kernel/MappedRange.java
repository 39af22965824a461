package dev.iotrail.agent.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A line of {@code /proc/self/maps} that maps a file.
 *
 * @param permissions such as {@code rw-s}
 */
public record MappedRange(
    long start, long end, String permissions, long offset, long inode, String path) {
  /** Reads {@code 7f00-7f02 rw-s 00000000 fe:00 1234 /data/file}; null if it maps no file. */
  public static @Nullable MappedRange parse(String line) {
    if (line.indexOf('/') < 0) {
      return null;
    }
    String[] fields = line.split(" ", 6);
    int dash = fields[0].indexOf('-');
    return new MappedRange(
        Long.parseUnsignedLong(fields[0].substring(0, dash), 16),
        Long.parseUnsignedLong(fields[0].substring(dash + 1), 16),
        fields[1],
        Long.parseUnsignedLong(fields[2], 16),
        Long.parseUnsignedLong(fields[4]),
        fields[5].stripLeading());
  }

  public boolean isShared() {
    return permissions.charAt(3) == 's';
  }

  public boolean isWritable() {
    return permissions.charAt(1) == 'w';
  }

  public boolean isExecutable() {
    return permissions.charAt(2) == 'x';
  }
}
