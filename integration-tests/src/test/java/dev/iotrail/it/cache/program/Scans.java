package dev.iotrail.it.cache.program;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;

/** A file changes in front of a scan, in blocks that the cache has fetched before their turn. */
final class Scans {
  private static final int BLOCK = 4096;
  private static final int BLOCKS = 60;

  /** By then the cache has fetched up to block 39. */
  private static final int READ_BEFORE = 30;

  private Scans() {}

  private interface Change {
    void make(FileChannel writer, byte[] expected) throws IOException;
  }

  static void addTo(Scenarios all) {
    all.add(
        "a write in front of a scan",
        scenario(
            (writer, expected) -> {
              Arrays.fill(expected, 32 * BLOCK - 5, 34 * BLOCK + 5, (byte) 7);
              writer.write(
                  ByteBuffer.wrap(expected, 32 * BLOCK - 5, 2 * BLOCK + 10), 32 * BLOCK - 5);
            }));
    all.add(
        "a truncation in front of a scan",
        scenario(
            (writer, expected) -> {
              Arrays.fill(expected, 33 * BLOCK + 9, expected.length, (byte) 0);
              writer.truncate(33 * BLOCK + 9).write(ByteBuffer.allocate(1), expected.length - 1);
            }));
  }

  private static Scenarios.Scenario scenario(Change change) {
    return sample -> {
      byte[] expected = Sample.bytes(1, BLOCKS * BLOCK);
      Files.write(sample.path, expected);
      // Until its change time is this old, the cache would soon drop the bytes anyway.
      Thread.sleep(100);
      ByteBuffer seen = ByteBuffer.allocate(expected.length);
      try (FileChannel writer = FileChannel.open(sample.path, WRITE)) {
        for (int block = 0; block < BLOCKS; block++) {
          if (block == READ_BEFORE) {
            change.make(writer, expected);
          }
          sample.reader.read(seen.limit((block + 1) * BLOCK), block * BLOCK);
        }
      }
      Expect.bytes("the scan", seen.array(), expected);
    };
  }
}
