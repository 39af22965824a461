package dev.iotrail.it.cache.program;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Reads {@code data/file}, of 64 blocks, in ways whose system calls can be worked out by hand. */
public final class Rereader {
  public static final int BLOCK = 4096;
  public static final int BLOCKS = 64;

  private static final Path FILE = Path.of("data/file");

  private Rereader() {}

  public static void main(String[] args) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(FILE.toFile(), "rw")) {
      switch (args[0]) {
        case "hits" -> hits(file);
        case "writes" -> writes(file);
        case "scans" -> {
          scan(file.getChannel());
          scan(file.getChannel());
        }
        default -> scan(file.getChannel());
      }
    }
  }

  private static void hits(RandomAccessFile file) throws IOException {
    FileChannel channel = file.getChannel();
    channel.read(ByteBuffer.allocate(1), 10 * BLOCK + 5);
    channel.read(ByteBuffer.allocate(BLOCKS * BLOCK), 0);
    scan(channel);
    channel.read(new ByteBuffer[] {ByteBuffer.allocateDirect(5000), ByteBuffer.allocate(5000)});
    file.seek(BLOCK - 2);
    file.readInt();
    try (FileInputStream in = new FileInputStream(FILE.toFile())) {
      while (in.read(new byte[3000]) > 0) {
        in.read();
      }
    }
  }

  private static void writes(RandomAccessFile file) throws IOException {
    file.getChannel().read(ByteBuffer.allocate(1), 9 * BLOCK);
    file.write(new byte[BLOCK]);
    file.seek(BLOCK + 100);
    file.write(1);
    for (int pass = 0; pass < 2; pass++) {
      file.seek(0);
      file.readFully(new byte[2 * BLOCK]);
    }
  }

  private static void scan(FileChannel channel) throws IOException {
    for (int block = 0; block < BLOCKS; block++) {
      channel.read(ByteBuffer.allocate(BLOCK), block * (long) BLOCK);
    }
  }
}
