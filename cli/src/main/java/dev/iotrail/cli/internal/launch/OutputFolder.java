package dev.iotrail.cli.internal.launch;

import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder of a new recording, which never holds an earlier one. */
public final class OutputFolder {
  private final Path path;
  private final boolean madeHere;

  private OutputFolder(Path path, boolean madeHere) {
    this.path = path;
    this.madeHere = madeHere;
  }

  /** Takes the user's folder if it is new or empty, or else the first free numbered default. */
  public static OutputFolder claim(@Nullable Path chosen, String defaultName) throws IOException {
    if (chosen == null) {
      Path path = Path.of(defaultName);
      for (int number = 2; !create(path); number++) {
        path = Path.of(defaultName + "-" + number);
      }
      return new OutputFolder(path, true);
    }
    boolean madeHere = create(chosen);
    if (!Files.isDirectory(chosen)) {
      throw Failure.of("--output " + chosen + " is not a folder");
    }
    if (entries(chosen) > 0) {
      throw Failure.of("--output " + chosen + " is not empty; name a new folder");
    }
    if (!Files.isWritable(chosen)) {
      throw Failure.of("--output " + chosen + " is not writable");
    }
    return new OutputFolder(chosen, madeHere);
  }

  /** The folder as the user named it. */
  public Path path() {
    return path;
  }

  public long runs() throws IOException {
    return Files.isDirectory(path) ? entries(path) : 0;
  }

  /** Leaves nothing behind from a recording that never began. */
  public void removeIfUnused() throws IOException {
    try {
      if (madeHere) {
        Files.deleteIfExists(path);
      }
    } catch (DirectoryNotEmptyException used) {
      // It holds a recording, so it stays.
    }
  }

  private static boolean create(Path path) throws IOException {
    Path parent = path.toAbsolutePath().getParent();
    try {
      if (parent != null && !Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      Files.createDirectory(
          path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      return true;
    } catch (FileAlreadyExistsException taken) {
      if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        return false;
      }
      throw Failure.of(
          "cannot make the folder " + path + ": " + taken.getFile() + " is not a folder");
    } catch (NoSuchFileException refused) {
      throw Failure.of("cannot make the folder " + path + ": its file system takes no new folders");
    }
  }

  private static long entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.count();
    }
  }
}
