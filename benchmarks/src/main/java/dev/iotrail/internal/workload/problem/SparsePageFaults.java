package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Random;

/** A few look-ups in a large cold file, through a mapping, or by positional reads. */
final class SparsePageFaults implements Problem {
  private static final int LOOK_UPS = 200;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    TestFiles.cold(folder.resolve("index"), 64 * scale);
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    long sum = 0;
    Random random = new Random(1);
    try (FileChannel index = FileChannel.open(folder.resolve("index"))) {
      ByteBuffer mapping = index.map(FileChannel.MapMode.READ_ONLY, 0, index.size());
      for (int i = 0; i < LOOK_UPS * scale; i++) {
        sum += mapping.get(random.nextInt(mapping.limit()));
      }
    }
    return sum;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long sum = 0;
    Random random = new Random(1);
    ByteBuffer value = ByteBuffer.allocate(1);
    try (FileChannel index = FileChannel.open(folder.resolve("index"))) {
      int size = (int) index.size();
      for (int i = 0; i < LOOK_UPS * scale; i++) {
        index.read(value.clear(), random.nextInt(size));
        sum += value.get(0);
      }
    }
    return sum;
  }
}
