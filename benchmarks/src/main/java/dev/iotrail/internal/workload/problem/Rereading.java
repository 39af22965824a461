package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** A table whose pages are read for each look-up, or once. */
final class Rereading implements Problem {
  private static final int PAGES = 1000;
  private static final int LOOK_UPS = 40_000;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    Files.write(folder.resolve("table"), TestFiles.noise(PAGES * TestFiles.PAGE));
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    long sum = 0;
    Random random = new Random(1);
    ByteBuffer page = ByteBuffer.allocate(TestFiles.PAGE);
    try (FileChannel table = FileChannel.open(folder.resolve("table"))) {
      for (int i = 0; i < LOOK_UPS * scale; i++) {
        table.read(page.clear(), (long) TestFiles.PAGE * random.nextInt(PAGES));
        sum += page.getLong(0);
      }
    }
    return sum;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long sum = 0;
    Random random = new Random(1);
    ByteBuffer table = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("table")));
    for (int i = 0; i < LOOK_UPS * scale; i++) {
      sum += table.getLong(TestFiles.PAGE * random.nextInt(PAGES));
    }
    return sum;
  }
}
