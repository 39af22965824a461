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

  /** One for all, since the cost of a read depends on how its buffer lies in memory. */
  private static final ByteBuffer BUFFER = ByteBuffer.allocateDirect(1 << 20).alignedSlice(BLOCK);

  private record Read(Path file, long first, int blocks) {}

  private final List<Read> reads = new ArrayList<>();
  private long nanos;
  private long made;

  void add(Path file, long first, int blocks) {
    reads.add(new Read(file, first, blocks));
  }

  int count() {
    return reads.size();
  }

  /** The mean over every read that {@link #make} has timed. */
  double secondsEach() {
    return (double) nanos / 1e9 / (double) made;
  }

  void forgetTimes() {
    nanos = 0;
    made = 0;
  }

  /** Makes and times one of so many equal slices of the reads. Opening the files is not counted. */
  void make(int slice, int slices) throws IOException {
    int from = slice * reads.size() / slices;
    int to = (slice + 1) * reads.size() / slices;
    int before = Math.max(0, from - 1);
    Map<Path, FileChannel> channels = new HashMap<>();
    try {
      for (Read read : reads.subList(before, to)) {
        if (!channels.containsKey(read.file)) {
          channels.put(read.file, FileChannel.open(read.file, READ, ExtendedOpenOption.DIRECT));
        }
      }
      // This puts a disk's head where it would have been without the break.
      make(reads.get(before), channels);
      long start = System.nanoTime();
      for (Read read : reads.subList(from, to)) {
        make(read, channels);
      }
      nanos += System.nanoTime() - start;
      made += to - from;
    } finally {
      for (FileChannel channel : channels.values()) {
        channel.close();
      }
    }
  }

  private static void make(Read read, Map<Path, FileChannel> channels) throws IOException {
    FileChannel channel = Objects.requireNonNull(channels.get(read.file));
    channel.read(BUFFER.clear().limit(read.blocks * BLOCK), read.first * BLOCK);
  }
}
