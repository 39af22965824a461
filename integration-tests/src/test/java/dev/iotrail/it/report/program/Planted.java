package dev.iotrail.it.report.program;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;

/** Programs with one problem each. Each prints the line at fault, as {@code Planted.java:12}. */
public final class Planted {
  public static final int BLOCK = 4096;
  public static final int HOT_BLOCKS = 256;
  public static final int BIG_BLOCKS = 4096;
  public static final int RECORDS = 10_000;

  private static final ByteBuffer ALIGNED =
      ByteBuffer.allocateDirect(2 * BLOCK).alignedSlice(BLOCK);

  private static boolean told;

  private Planted() {}

  /** Takes the problem's name, and a folder with the files {@code hot} and {@code big}. */
  public static void main(String[] args) throws IOException {
    Path hot = Path.of(args[1], "hot");
    Path big = Path.of(args[1], "big");
    switch (args[0]) {
      case "small-reads" -> {
        readWhole(big);
        parse(hot, 0);
      }
      case "backward-walk" -> {
        readWhole(big);
        walkBackward(hot);
      }
      case "scan" -> lookUpsAndScans(hot, big, StandardOpenOption.READ);
      case "uncached-scan" -> lookUpsAndScans(hot, big, ExtendedOpenOption.DIRECT);
      case "slow-reader" -> bulkyAndSlow(big);
      case "healthy" -> copy(big, Path.of(args[1], "copy"));
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  /** The recursion makes one line the end of ten stacks. */
  private static void parse(Path file, int depth) throws IOException {
    try (DataInputStream in = new DataInputStream(new FileInputStream(file.toFile()))) {
      for (int i = 0; i < RECORDS / 10; i++) {
        in.readFully(atFault(new byte[64]));
      }
    }
    if (depth < 9) {
      parse(file, depth + 1);
    }
  }

  private static void walkBackward(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      for (int record = 1999; record >= 0; record--) {
        channel.position(128L * record);
        new BufferedInputStream(Channels.newInputStream(channel)).read(atFault(new byte[128]));
      }
    }
  }

  private static void lookUpsAndScans(Path hot, Path big, OpenOption option) throws IOException {
    Random random = new Random(1);
    try (FileChannel index = FileChannel.open(hot, option);
        FileChannel archive = FileChannel.open(big)) {
      for (int round = 0; round < 8; round++) {
        for (int i = 0; i < 5000; i++) {
          readBlock(index, random.nextInt(HOT_BLOCKS));
        }
        for (int i = 0; i < BIG_BLOCKS / 8; i++) {
          readBlock(atFault(archive), round * BIG_BLOCKS / 8 + i);
        }
      }
    }
  }

  /** Scattered reads of a few bytes pay for a call each, and no buffer would save one. */
  private static void bulkyAndSlow(Path big) throws IOException {
    readWhole(big);
    Random random = new Random(1);
    try (RandomAccessFile file = new RandomAccessFile(big.toFile(), "r")) {
      for (int i = 0; i < 200_000; i++) {
        file.seek(random.nextInt(BIG_BLOCKS * BLOCK - 16));
        file.read(atFault(new byte[16]));
      }
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(from));
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(to))) {
      byte[] record = new byte[64];
      while (in.read(record) > 0) {
        out.write(record);
      }
    }
  }

  private static void readWhole(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16);
      while (channel.read(buffer) > 0) {
        buffer.clear();
      }
    }
  }

  private static void readBlock(FileChannel channel, long block) throws IOException {
    channel.read(ALIGNED.clear().limit(BLOCK), block * BLOCK);
  }

  private static <T> T atFault(T argument) {
    if (!told) {
      told = true;
      System.out.print("Planted.java:" + new Throwable().getStackTrace()[1].getLineNumber());
    }
    return argument;
  }
}
