package dev.iotrail.it.cache.program;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Random;

/** {@code copies|phases|rewrites}: reads of {@code data/file}, most of which hit. */
public final class Hits {
  public static final int BLOCK = 4096;
  public static final int BLOCKS = 2000;
  public static final int HOT_BLOCKS = 100;
  public static final int CALM_READS = 50_000;
  public static final int ROUNDS = 20;

  private Hits() {}

  public static void main(String[] args) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile("data/file", "rw")) {
      switch (args[0]) {
        case "copies" -> copies(file);
        case "phases" -> phases(file.getChannel());
        default -> rewrites(file);
      }
    }
  }

  /** Prints how much direct memory the JDK took for two reads into a heap buffer. */
  private static void copies(RandomAccessFile file) throws IOException {
    byte[] expected = new byte[HOT_BLOCKS * BLOCK];
    file.readFully(expected);
    long before = directBytes();
    ByteBuffer positional = ByteBuffer.allocate(expected.length);
    ByteBuffer inSequence = ByteBuffer.allocate(expected.length);
    file.getChannel().read(positional, 0);
    file.getChannel().position(0).read(inSequence);
    Expect.bytes("at a position", positional.array(), expected);
    Expect.bytes("in sequence", inSequence.array(), expected);
    Expect.equal("the position", file.getFilePointer(), (long) expected.length);
    System.out.println(directBytes() - before);
  }

  /** Only the hot blocks for a long time, and then those between reads of all the others. */
  private static void phases(FileChannel channel) throws IOException {
    Random random = new Random(1);
    ByteBuffer buffer = ByteBuffer.allocate(BLOCK);
    for (int read = 0; read < CALM_READS; read++) {
      channel.read(buffer.clear(), (long) random.nextInt(HOT_BLOCKS) * BLOCK);
    }
    for (int cold = HOT_BLOCKS; cold < BLOCKS; cold++) {
      channel.read(buffer.clear(), (long) cold * BLOCK);
      channel.read(buffer.clear(), (long) (cold % HOT_BLOCKS) * BLOCK);
    }
  }

  /** Writes one byte before each pass over the hot blocks, and has the file checked. */
  private static void rewrites(RandomAccessFile file) throws IOException {
    byte[] hot = new byte[HOT_BLOCKS * BLOCK];
    for (int round = 0; round < ROUNDS; round++) {
      file.getChannel().write(ByteBuffer.wrap(new byte[] {(byte) round}), 0);
      new RandomAccessFile("data/file", "r").close();
      file.seek(0);
      file.readFully(hot);
      Expect.equal("the written byte", hot[0], (byte) round);
    }
  }

  private static long directBytes() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .mapToLong(BufferPoolMXBean::getTotalCapacity)
        .sum();
  }
}
