package dev.iotrail.agent.internal.lifecycle;

import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.record.PrivateFolders;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The one private temporary folder, which exists only during the self-test. */
final class SelfTestFolder {
  private SelfTestFolder() {}

  /** Falls back on the output folder, since a container's root is often read-only. */
  static Path create(@Nullable Path parent, @Nullable Path output) throws AgentFailure {
    Path temporary =
        parent != null ? parent : Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    try {
      return createIn(temporary);
    } catch (IOException unusable) {
      if (output == null) {
        throw AgentFailure.of(Messages.NO_SCRATCH, temporary, unusable);
      }
    }
    try {
      PrivateFolders.createWithParents(output);
      return createIn(output);
    } catch (IOException e) {
      throw AgentFailure.of(Messages.CANNOT_WRITE, output, e);
    }
  }

  static void delete(Path folder) {
    File[] left = folder.toFile().listFiles();
    for (File file : left == null ? new File[0] : left) {
      file.delete();
    }
    folder.toFile().delete();
  }

  /** Not {@code createTempDirectory}, which would start the security providers before the host. */
  private static Path createIn(Path parent) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return PrivateFolders.create(
            parent.resolve(".iotrail-" + Long.toHexString(System.nanoTime())));
      } catch (FileAlreadyExistsException e) {
        if (attempt == 100) {
          throw e;
        }
      }
    }
  }
}
