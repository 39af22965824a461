package dev.iotrail.it.cache.program;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Random;
import java.util.zip.CRC32;

/**
 * {@code ROUNDS}: one thread mixes a loop, a hot set, one-time scans and small reads, from call
 * sites that take turns in runs of every length, with writes, truncations and deletes in between.
 */
public final class Mixture {
  private static final int BLOCK = 4096;
  private static final int LOOP_BLOCKS = 300;
  private static final int HOT_BLOCKS = 80;

  private final Random random = new Random(7);
  private final ByteBuffer buffer = ByteBuffer.allocate(3 * BLOCK);
  private final CRC32 checksum = new CRC32();
  private int loopPosition;

  public static void main(String[] args) throws IOException {
    Mixture mixture = new Mixture();
    Path data = Files.createDirectories(Path.of("data"));
    Path table = data.resolve("table");
    Files.write(table, Sample.bytes(1, (LOOP_BLOCKS + HOT_BLOCKS) * BLOCK));
    try (RandomAccessFile file = new RandomAccessFile(table.toFile(), "rw")) {
      for (int round = 0; round < Integer.parseInt(args[0]); round++) {
        mixture.round(file, data.resolve("once" + round % 3));
      }
    }
    System.out.println(mixture.checksum.getValue());
  }

  private void round(RandomAccessFile file, Path once) throws IOException {
    for (int turn = 0; turn < 4; turn++) {
      loop(file.getChannel(), 1 + random.nextInt(1 << random.nextInt(10)));
      lookUp(file.getChannel(), 1 + random.nextInt(1 << random.nextInt(10)));
    }
    parse(file);
    file.seek((LOOP_BLOCKS + random.nextInt(HOT_BLOCKS - 2)) * (long) BLOCK + random.nextInt(2));
    file.write(new byte[1 + random.nextInt(BLOCK + 500)]);
    Files.write(once, Sample.bytes(2, random.nextInt(40 * BLOCK)));
    scan(once);
    switch (random.nextInt(6)) {
      case 0 -> Files.delete(once);
      case 1 -> Files.copy(once, Path.of("data/copy"), StandardCopyOption.REPLACE_EXISTING);
      case 2 -> Files.move(once, Path.of("data/copy"), StandardCopyOption.ATOMIC_MOVE);
      case 3 -> file.getChannel().lock().release();
      default -> shorten(once);
    }
  }

  private void loop(FileChannel channel, int blocks) throws IOException {
    for (int i = 0; i < blocks; i++) {
      read(channel, loopPosition++ % LOOP_BLOCKS * (long) BLOCK, BLOCK);
    }
  }

  private void lookUp(FileChannel channel, int reads) throws IOException {
    for (int i = 0; i < reads; i++) {
      int block = LOOP_BLOCKS + random.nextInt(1 + random.nextInt(HOT_BLOCKS));
      read(channel, block * (long) BLOCK + random.nextInt(200), random.nextInt(BLOCK + 200));
    }
  }

  private void read(FileChannel channel, long offset, int length) throws IOException {
    channel.read(buffer.clear().limit(length), offset);
    checksum.update(buffer.flip());
  }

  private void parse(RandomAccessFile file) throws IOException {
    file.seek(random.nextInt(LOOP_BLOCKS) * (long) BLOCK + BLOCK - 10);
    for (int i = 0; i < 20; i++) {
      checksum.update(file.read());
    }
  }

  private void scan(Path path) throws IOException {
    byte[] bytes = new byte[BLOCK];
    try (FileInputStream in = new FileInputStream(path.toFile())) {
      for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
        checksum.update(bytes, 0, count);
      }
    }
  }

  private void shorten(Path path) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(file.length() / 2);
    }
    scan(path);
  }
}
