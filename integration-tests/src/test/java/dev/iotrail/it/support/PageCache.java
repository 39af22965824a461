package dev.iotrail.it.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.Set;

/** Makes a test's own files cold. */
public final class PageCache {
  private PageCache() {}

  /** The test needs a folder whose files Linux reads from a device, and counts. */
  public static void needsDisk(Path folder) throws IOException {
    String type = Files.getFileStore(folder).type();
    Needs.that(
        Set.of("ext4", "xfs", "btrfs", "overlay").contains(type)
            && Files.exists(Path.of("/proc/self/io")),
        "a temporary folder on a disk, and not on " + type);
  }

  /** Its pages are cached, and clean. */
  public static Path writeFile(Path file, int bytes) throws IOException {
    byte[] content = new byte[bytes];
    new Random(bytes).nextBytes(content);
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
        channel.write(rest);
      }
      channel.force(true);
    }
    return file;
  }

  /** Drops its clean pages from this many MiB on. */
  public static void drop(Path file, int fromMebibytes) {
    Child.run(
            file.getParent(),
            Child.command(
                Needs.program("dd"),
                "if=" + file,
                "iflag=nocache",
                "bs=1M",
                "skip=" + fromMebibytes,
                "count=0"))
        .succeeded();
  }
}
