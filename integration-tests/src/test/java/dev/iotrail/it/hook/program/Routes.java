package dev.iotrail.it.hook.program;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Random;

/** Reads by random routes while the JVM compiles and collects. A read's offset is its route. */
public final class Routes {
  static final int STEPS = 4;
  public static final int READS = 60_000;

  private static FileChannel channel;
  private static byte[] garbage;

  private Routes() {}

  public static void main(String[] args) throws IOException {
    channel = FileChannel.open(Path.of("data"));
    Random random = new Random(1);
    for (int i = 0; i < READS; i++) {
      int route = random.nextInt(1 << STEPS);
      turn(route, 0);
      garbage = new byte[2000];
      if (i % 20_000 == 0) {
        System.gc();
      }
    }
  }

  private static void turn(int route, int step) throws IOException {
    if (step == STEPS) {
      channel.read(ByteBuffer.allocate(1), route);
    } else if ((route >> step & 1) == 0) {
      left(route, step + 1);
    } else {
      right(route, step + 1);
    }
  }

  private static void left(int route, int step) throws IOException {
    turn(route, step);
  }

  private static void right(int route, int step) throws IOException {
    turn(route, step);
  }
}
