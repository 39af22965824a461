package dev.iotrail.trace.internal.queue;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * A file that only its owner can read, whose space is claimed before Chronicle maps it. A full disk
 * is then an exception here and not a SIGBUS there. It uses no channel, so no interrupt closes it.
 */
final class ReservedFile implements Closeable {
  static final int PAGE_BYTES = 4096;
  private static final byte[] ZEROS = new byte[64 * 1024];

  private final RandomAccessFile file;
  private long reserved;

  ReservedFile(Path path) throws IOException {
    if (isPosix(path)) {
      Files.createFile(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      Files.createFile(path);
    }
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  static void createFolder(Path folder) throws IOException {
    if (isPosix(folder)) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
  }

  void reserve(long size) throws IOException {
    while (reserved < size) {
      int length = (int) Math.min(ZEROS.length, size - reserved);
      file.seek(reserved);
      file.write(ZEROS, 0, length);
      reserved += length;
    }
  }

  /** Gives back the space past {@code size}, once nothing maps it. */
  void trim(long size) throws IOException {
    file.setLength(Math.min(size, reserved));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
