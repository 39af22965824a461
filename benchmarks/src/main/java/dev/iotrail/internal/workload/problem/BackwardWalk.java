package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A log that is read from its end, with a buffer that fills forward, or backward. */
final class BackwardWalk implements Problem {
  private static final int RECORD = 128;
  private static final int BUFFER = 8192;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    Files.write(folder.resolve("log"), TestFiles.noise(300 * BUFFER * scale));
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    long sum = 0;
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER);
    try (FileChannel log = FileChannel.open(folder.resolve("log"))) {
      for (long at = log.size() - RECORD; at >= 0; at -= RECORD) {
        log.read(buffer.clear(), at);
        sum += buffer.getLong(0);
      }
    }
    return sum;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long sum = 0;
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER);
    try (FileChannel log = FileChannel.open(folder.resolve("log"))) {
      for (long at = log.size() - BUFFER; at >= 0; at -= BUFFER) {
        log.read(buffer.clear(), at);
        for (int in = BUFFER - RECORD; in >= 0; in -= RECORD) {
          sum += buffer.getLong(in);
        }
      }
    }
    return sum;
  }
}
