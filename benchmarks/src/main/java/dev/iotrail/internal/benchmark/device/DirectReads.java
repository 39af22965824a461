package dev.iotrail.internal.benchmark.device;

import static java.nio.file.StandardOpenOption.READ;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A list of reads, made one at a time with {@code O_DIRECT} so that each reaches the device. */
final class DirectReads {
  static final int BLOCK = 4096;

  private record Read(Path file, long first, int blocks) {}

  private final List<Read> reads = new ArrayList<>();

  void add(Path file, long first, int blocks) {
    reads.add(new Read(file, first, blocks));
  }

  int count() {
    return reads.size();
  }

  /** Makes the reads, and returns how long they took. Opening the files is not counted. */
  double seconds() throws IOException {
    Map<Path, FileChannel> channels = new HashMap<>();
    int longest = reads.stream().mapToInt(Read::blocks).max().orElseThrow();
    ByteBuffer buffer = ByteBuffer.allocateDirect((longest + 1) * BLOCK).alignedSlice(BLOCK);
    try {
      for (Read read : reads) {
        if (!channels.containsKey(read.file)) {
          channels.put(read.file, FileChannel.open(read.file, READ, ExtendedOpenOption.DIRECT));
        }
      }
      long start = System.nanoTime();
      for (Read read : reads) {
        FileChannel channel = Objects.requireNonNull(channels.get(read.file));
        channel.read(buffer.clear().limit(read.blocks * BLOCK), read.first * BLOCK);
      }
      return (double) (System.nanoTime() - start) / 1e9;
    } finally {
      for (FileChannel channel : channels.values()) {
        channel.close();
      }
    }
  }
}
