package dev.iotrail.internal.benchmark.cache;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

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
 * {@code FILE random|scan CALL FIRST SLICE THREADS...}: the program that is timed, with and without
 * the agent. It prints the mean nanoseconds of this JVM's first calls. Then, for each number of
 * threads, it prints the median of several slices, after as many to warm up. All threads share one
 * channel.
 */
public final class Reader {
  private static final int BLOCK = 4096;
  private static final int SLICES = 9;
  private static final int DEPTH = 30;

  /** How each block is read or written. */
  enum Call {
    HEAP_BUFFER,
    DIRECT_BUFFER,
    RANDOM_ACCESS_FILE,
    O_DIRECT,
    ONE_BYTE,
    WRITE,
    /** No call, but a copy from memory, which is the least that a hit could cost. */
    COPY
  }

  private final Path path;
  private final FileChannel channel;
  private final boolean scan;
  private final Call call;
  private final int blocks;
  private final ByteBuffer memory;
  private long scanned;

  private Reader(Path path, FileChannel channel, boolean scan, Call call) throws IOException {
    this.path = path;
    this.channel = channel;
    this.scan = scan;
    this.call = call;
    this.blocks = (int) (channel.size() / BLOCK);
    this.memory = aligned(call == Call.COPY ? blocks : 1);
  }

  public static void main(String[] args) throws Exception {
    Path path = Path.of(args[0]);
    Call call = Call.valueOf(args[2]);
    ExecutorService pool = Executors.newCachedThreadPool();
    try (FileChannel channel = open(path, call)) {
      Reader reader = new Reader(path, channel, args[1].equals("scan"), call);
      System.out.println(reader.time(pool, 1, Integer.parseInt(args[3])));
      for (int i = 5; i < args.length; i++) {
        List<Double> slices = new ArrayList<>();
        for (int slice = 0; slice < 2 * SLICES; slice++) {
          slices.add(reader.time(pool, Integer.parseInt(args[i]), Integer.parseInt(args[4])));
        }
        System.out.println(Figures.median(slices.subList(SLICES, 2 * SLICES)));
      }
    } finally {
      pool.shutdown();
    }
  }

  private static FileChannel open(Path path, Call call) throws IOException {
    return switch (call) {
      case O_DIRECT -> FileChannel.open(path, ExtendedOpenOption.DIRECT);
      case WRITE -> FileChannel.open(path, READ, WRITE);
      default -> FileChannel.open(path);
    };
  }

  private double time(ExecutorService pool, int threads, int calls) throws Exception {
    Callable<Long> task =
        () -> descend(DEPTH - Thread.currentThread().getStackTrace().length, calls);
    long start = System.nanoTime();
    for (Future<Long> result : pool.invokeAll(Collections.nCopies(threads, task))) {
      result.get();
    }
    return (double) (System.nanoTime() - start) / calls / threads;
  }

  private long descend(int frames, int calls) throws IOException {
    if (frames > 1) {
      return descend(frames - 1, calls);
    }
    boolean direct = call == Call.DIRECT_BUFFER || call == Call.O_DIRECT;
    ByteBuffer buffer = direct ? aligned(1) : ByteBuffer.allocate(BLOCK);
    long sum = 0;
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      for (int i = 0; i < calls; i++) {
        sum += call == Call.ONE_BYTE ? file.read() : move(file, buffer.clear());
      }
    }
    return sum;
  }

  @SuppressWarnings("ByteBufferBackingArray") // A heap buffer here has its whole array.
  private int move(RandomAccessFile file, ByteBuffer buffer) throws IOException {
    long offset = BLOCK * (scan ? scanned++ : ThreadLocalRandom.current().nextInt(blocks));
    int count = BLOCK;
    switch (call) {
      case COPY -> memory.get((int) offset, buffer.array());
      case WRITE -> count = channel.write(buffer, offset);
      case RANDOM_ACCESS_FILE -> {
        file.seek(offset);
        count = file.read(buffer.array());
      }
      default -> count = channel.read(buffer, offset);
    }
    if (count != BLOCK) {
      throw new IOException("the file is too short");
    }
    return buffer.get(0);
  }

  private static ByteBuffer aligned(int blocks) {
    return ByteBuffer.allocateDirect((blocks + 1) * BLOCK)
        .alignedSlice(BLOCK)
        .slice(0, blocks * BLOCK);
  }
}
