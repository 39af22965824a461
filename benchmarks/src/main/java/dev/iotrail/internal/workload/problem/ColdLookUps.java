package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Random;

/** Many look-ups in a cold file, straight away, or after one pass in order. */
final class ColdLookUps implements Problem {

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    TestFiles.cold(folder.resolve("table"), 16 * scale);
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    long sum = 0;
    Random random = new Random(1);
    ByteBuffer page = ByteBuffer.allocate(TestFiles.PAGE);
    try (FileChannel table = FileChannel.open(folder.resolve("table"))) {
      int pages = (int) (table.size() / TestFiles.PAGE);
      for (int i = 0; i < pages / 2; i++) {
        table.read(page.clear(), (long) TestFiles.PAGE * random.nextInt(pages));
        sum += page.getLong(0);
      }
    }
    return sum;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long sum = 0;
    Random random = new Random(1);
    ByteBuffer page = ByteBuffer.allocate(TestFiles.PAGE);
    try (FileChannel table = FileChannel.open(folder.resolve("table"))) {
      ByteBuffer piece = ByteBuffer.allocateDirect(1 << 20);
      while (table.read(piece) > 0) {
        piece.clear();
      }
      int pages = (int) (table.size() / TestFiles.PAGE);
      for (int i = 0; i < pages / 2; i++) {
        table.read(page.clear(), (long) TestFiles.PAGE * random.nextInt(pages));
        sum += page.getLong(0);
      }
    }
    return sum;
  }
}
