package dev.iotrail.internal.benchmark.cost;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A JVM that stays up and does rounds of work on request, so that the rounds of several can
 * alternate. For each line {@code WORK CALLS DEPTH THREADS} it prints the nanoseconds a call took.
 */
public final class Worker {
  static final String INCLUDED = "included";
  static final String EXCLUDED = "excluded";
  static final String SOCKET = "socket";
  static final String OPEN = "open";
  static final String OPEN_MANY = "open-many";
  static final String STAT = "stat";
  static final String STAT_EXCLUDED = "stat-excluded";

  /** A folder that is excluded too. */
  static final String MANY = "many";

  private static final int BLOCK = 4096;
  private static final int BLOCKS = 1024;

  /** Far more than the agent remembers. */
  private static final int MANY_FILES = 50_000;

  private static int nextFile;

  private Worker() {}

  static void createFiles(Path folder) throws IOException {
    byte[] bytes = new byte[BLOCK * BLOCKS];
    new Random(1).nextBytes(bytes);
    Files.write(folder.resolve(INCLUDED), bytes);
    Files.write(folder.resolve(EXCLUDED), bytes);
  }

  static void createManyFiles(Path folder) throws IOException {
    Path many = Files.createDirectory(folder.resolve(MANY));
    for (int i = 0; i < MANY_FILES; i++) {
      Files.createFile(many.resolve(Integer.toString(i)));
    }
  }

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", -1);
      int calls = Integer.parseInt(words[1]);
      int depth = Integer.parseInt(words[2]);
      Callable<Long> work =
          switch (words[0]) {
            case SOCKET -> () -> exchange(calls);
            case OPEN -> () -> open(folder.resolve(EXCLUDED), calls);
            case OPEN_MANY -> () -> openMany(folder.resolve(MANY), calls);
            case STAT -> () -> stat(folder.resolve(INCLUDED), calls);
            case STAT_EXCLUDED -> () -> stat(folder.resolve(EXCLUDED), calls);
            default -> () -> descend(depth - frames(), folder.resolve(words[0]), calls);
          };
      System.out.println(inThreads(work, Integer.parseInt(words[3])) / calls);
    }
  }

  private static double inThreads(Callable<Long> work, int threads) throws Exception {
    List<FutureTask<Long>> tasks = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      FutureTask<Long> task = new FutureTask<>(work);
      tasks.add(task);
      new Thread(task, "worker-" + i).start();
    }
    double sum = 0;
    for (FutureTask<Long> task : tasks) {
      sum += task.get();
    }
    return sum / threads;
  }

  /** The caller's frames, and one more, which stands for {@link #read}. */
  private static int frames() {
    return Math.toIntExact(StackWalker.getInstance().walk(frames -> frames.count()));
  }

  private static long descend(int frames, Path file, int calls) throws IOException {
    return frames > 1 ? descend(frames - 1, file, calls) : read(file, calls);
  }

  private static long read(Path file, int calls) throws IOException {
    ByteBuffer buffer = alignedBlock();
    try (FileChannel channel = FileChannel.open(file)) {
      long start = System.nanoTime();
      for (int i = 0; i < calls; i++) {
        long position = (long) ThreadLocalRandom.current().nextInt(BLOCKS) * BLOCK;
        if (channel.read(buffer.clear(), position) != BLOCK) {
          throw new IOException("short read");
        }
      }
      return System.nanoTime() - start;
    }
  }

  /** Aligned, so that the kernel's copy is the same work in every process. */
  private static ByteBuffer alignedBlock() {
    return ByteBuffer.allocateDirect(2 * BLOCK).alignedSlice(BLOCK).slice(0, BLOCK);
  }

  private static long open(Path file, int calls) throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < calls; i++) {
      new FileInputStream(file.toFile()).close();
    }
    return System.nanoTime() - start;
  }

  private static long openMany(Path folder, int calls) throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < calls; i++) {
      new FileInputStream(folder + "/" + nextFile++ % MANY_FILES).close();
    }
    return System.nanoTime() - start;
  }

  private static long stat(Path file, int calls) throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < calls; i++) {
      Files.size(file);
    }
    return System.nanoTime() - start;
  }

  /** One call is a write and a read of a block, over a connection to this same process. */
  private static long exchange(int calls) throws IOException {
    ByteBuffer buffer = alignedBlock();
    try (ServerSocketChannel server =
            ServerSocketChannel.open()
                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        SocketChannel out = SocketChannel.open(server.getLocalAddress());
        SocketChannel in = server.accept()) {
      long start = System.nanoTime();
      for (int i = 0; i < calls; i++) {
        out.write(buffer.clear());
        buffer.clear();
        while (buffer.hasRemaining()) {
          in.read(buffer);
        }
      }
      return System.nanoTime() - start;
    }
  }
}
