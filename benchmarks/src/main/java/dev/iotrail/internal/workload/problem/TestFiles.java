package dev.iotrail.internal.workload.problem;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;

/** Files for problems to start with. */
final class TestFiles {
  static final int PAGE = 4096;
  private static final int MIB = 1 << 20;

  private TestFiles() {}

  static byte[] noise(int bytes) {
    byte[] noise = new byte[bytes];
    new Random(bytes).nextBytes(noise);
    return noise;
  }

  /** Writes it past the page cache, so that its first reads reach the device. */
  static void cold(Path file, int mebibytes) throws IOException {
    ByteBuffer piece = ByteBuffer.allocateDirect(MIB + PAGE).alignedSlice(PAGE).put(noise(MIB));
    try (FileChannel out =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            ExtendedOpenOption.DIRECT)) {
      for (int i = 0; i < mebibytes; i++) {
        out.write(piece.clear().limit(MIB));
      }
    }
  }
}
