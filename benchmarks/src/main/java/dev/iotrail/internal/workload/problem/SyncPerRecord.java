package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A journal that is synced after each record, or after each hundred. */
final class SyncPerRecord implements Problem {
  private static final int RECORDS = 300;

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    try (FileChannel journal =
        FileChannel.open(
            folder.resolve("journal"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      for (int record = 1; record <= RECORDS * scale; record++) {
        journal.write(ByteBuffer.allocate(300));
        journal.force(false);
      }
      return journal.size();
    }
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    try (FileChannel journal =
        FileChannel.open(
            folder.resolve("journal"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      for (int record = 1; record <= RECORDS * scale; record++) {
        journal.write(ByteBuffer.allocate(300));
        if (record % 100 == 0) {
          journal.force(false);
        }
      }
      return journal.size();
    }
  }
}
