package dev.iotrail.agent.internal.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Creates folders that only their owner can enter. */
public final class PrivateFolders {
  private PrivateFolders() {}

  /** Creates a new folder; it is an error if anything has its name. */
  public static Path create(Path folder) throws IOException {
    try {
      return Files.createDirectory(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } catch (UnsupportedOperationException notPosix) {
      return Files.createDirectory(folder);
    }
  }

  /** Creates what is missing of a folder that several runs share, with the usual permissions. */
  public static void createWithParents(Path folder) throws IOException {
    // Older JDKs refuse a symbolic link to a folder.
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }
}
