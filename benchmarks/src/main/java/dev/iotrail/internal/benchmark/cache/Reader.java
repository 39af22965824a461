package dev.iotrail.internal.benchmark.cache;

import com.sun.nio.file.ExtendedOpenOption;
import dev.iotrail.internal.benchmark.Figures;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;

/**
 * {@code FILE random|scan|bytes buffered|direct WARM READS THREADS...}: the program that is timed,
 * with and without the agent. For each number of threads it prints the median nanoseconds per read
 * of several slices, after as many to warm up. All threads share one channel.
 */
public final class Reader {
  private static final int BLOCK = 4096;
  private static final int SLICES = 9;
  private static final int DEPTH = 30;

  private final FileChannel channel;
  private final RandomAccessFile file;
  private final String work;
  private final int blocks;
  private long scanned;

  private Reader(FileChannel channel, RandomAccessFile file, String work) throws IOException {
    this.channel = channel;
    this.file = file;
    this.work = work;
    this.blocks = (int) (channel.size() / BLOCK);
  }

  public static void main(String[] args) throws Exception {
    Path path = Path.of(args[0]);
    ExecutorService pool = Executors.newCachedThreadPool();
    try (FileChannel channel =
            args[2].equals("direct")
                ? FileChannel.open(path, ExtendedOpenOption.DIRECT)
                : FileChannel.open(path);
        RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      Reader reader = new Reader(channel, file, args[1]);
      if (Boolean.parseBoolean(args[3])) {
        reader.readAll();
      }
      for (int i = 5; i < args.length; i++) {
        reader.time(pool, Integer.parseInt(args[i]), Integer.parseInt(args[4]));
        System.out.println(reader.time(pool, Integer.parseInt(args[i]), Integer.parseInt(args[4])));
      }
    } finally {
      pool.shutdown();
    }
  }

  private void readAll() throws IOException {
    ByteBuffer buffer = buffer(256);
    for (long at = 0; at < channel.size(); at += buffer.capacity()) {
      channel.read(buffer.clear(), at);
    }
  }

  private double time(ExecutorService pool, int threads, int reads) throws Exception {
    List<Double> slices = new ArrayList<>();
    Callable<Long> task =
        () -> descend(DEPTH - Thread.currentThread().getStackTrace().length, reads);
    for (int slice = 0; slice < SLICES; slice++) {
      long start = System.nanoTime();
      for (Future<Long> result : pool.invokeAll(Collections.nCopies(threads, task))) {
        result.get();
      }
      slices.add((double) (System.nanoTime() - start) / reads / threads);
    }
    return Figures.median(slices);
  }

  private long descend(int frames, int reads) throws IOException {
    if (frames > 1) {
      return descend(frames - 1, reads);
    }
    return work.equals("bytes") ? readBytes(reads) : readBlocks(reads, work.equals("scan"));
  }

  private long readBlocks(int reads, boolean scan) throws IOException {
    ByteBuffer buffer = buffer(1);
    long sum = 0;
    for (int i = 0; i < reads; i++) {
      long block = scan ? scanned++ : ThreadLocalRandom.current().nextInt(blocks);
      if (channel.read(buffer.clear(), block * BLOCK) != BLOCK) {
        throw new IOException("the file is too short");
      }
      sum += buffer.get(0);
    }
    return sum;
  }

  private long readBytes(int reads) throws IOException {
    long sum = 0;
    for (int i = 0; i < reads; i++) {
      sum += file.read();
    }
    return sum;
  }

  private static ByteBuffer buffer(int blocks) {
    return ByteBuffer.allocateDirect((blocks + 1) * BLOCK)
        .alignedSlice(BLOCK)
        .slice(0, blocks * BLOCK);
  }
}
