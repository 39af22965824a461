package dev.iotrail.it.hook.program;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** A child that uses descriptors in ways that are hard to follow. It prints "topic: result". */
public final class Stress {
  public static final int THREADS = 4;
  public static final int CALLS = 2000;
  public static final int ROUTE_BITS = 6;

  private static int readsAtOverflow;

  private Stress() {}

  public static void main(String[] args) throws Exception {
    sharedReads();
    sharedAppends();
    reusedInodes();
    overflow();
    dropped();
    direct();
    renamedIn();
    routes();
  }

  /** Each long in the file is its own offset, so a thread knows where the kernel really read. */
  private static void sharedReads() throws Exception {
    try (RandomAccessFile file = new RandomAccessFile("data/offsets", "r")) {
      inThreads(
          () -> {
            List<Long> offsets = new ArrayList<>();
            ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES);
            for (int i = 0; i < CALLS; i++) {
              if (i % 2 == 0) {
                file.read(buffer.array());
              } else {
                file.getChannel().read(buffer.clear());
              }
              offsets.add(buffer.getLong(0));
            }
            System.out.println(Thread.currentThread().getName() + ": " + offsets);
            return null;
          });
    }
  }

  /** Each byte is the digit in its writer's name. */
  private static void sharedAppends() throws Exception {
    inThreads(
        () -> {
          try (FileOutputStream out = new FileOutputStream("data/log", true)) {
            for (int i = 0; i < CALLS; i++) {
              out.write(Thread.currentThread().getName().charAt(0));
            }
          }
          return null;
        });
  }

  private static void reusedInodes() throws Exception {
    inThreads(
        () -> {
          Path file = Path.of("data/reused", Thread.currentThread().getName());
          for (int i = 0; i < CALLS / 10; i++) {
            Files.write(file, new byte[1]);
            Files.readAllBytes(file);
            Files.delete(file);
          }
          return null;
        });
  }

  private static void overflow() throws Exception {
    try (RandomAccessFile file = new RandomAccessFile("data/deep", "r")) {
      Thread small = new Thread(null, () -> recurse(file), "small", 256 * 1024);
      small.start();
      small.join();
      System.out.println("overflow: " + readsAtOverflow + " " + file.getFilePointer());
    }
  }

  private static void recurse(RandomAccessFile file) {
    try {
      recurse(file);
    } catch (StackOverflowError e) {
      // The reads start here, with no stack left, and get a frame more each time.
    }
    try {
      if (readsAtOverflow < 500 && file.read() >= 0) {
        readsAtOverflow++;
      }
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static void dropped() throws Exception {
    FileInputStream in = new FileInputStream("data/deep");
    WeakReference<Object> descriptor = new WeakReference<>(in.getFD());
    in = null;
    for (int i = 0; i < 20 && descriptor.get() != null; i++) {
      System.gc();
      // JDK 17 skips a collection while another thread is inflating a class.
      Thread.sleep(20);
    }
    System.out.println("collected: " + (descriptor.get() == null));
  }

  private static void direct() throws Exception {
    Object direct =
        Class.forName("com.sun.nio.file.ExtendedOpenOption").getField("DIRECT").get(null);
    FileChannel opened;
    try {
      opened = FileChannel.open(Path.of("data/direct"), READ, WRITE, (OpenOption) direct);
    } catch (IOException | UnsupportedOperationException e) {
      System.out.println("direct: unsupported");
      return;
    }
    try (FileChannel channel = opened) {
      ByteBuffer aligned = ByteBuffer.allocateDirect(3 * 4096).alignedSlice(4096).limit(4096);
      channel.write(aligned, 4096);
      channel.read(aligned.flip());
      System.out.println("direct: " + channel.read(ByteBuffer.allocate(8192)));
    }
  }

  private static void renamedIn() throws Exception {
    try (FileOutputStream out = new FileOutputStream("outside")) {
      out.write(new byte[10]);
      Files.move(Path.of("outside"), Path.of("data/inside"));
      out.write(new byte[5]);
    }
  }

  /** Each read's offset spells the route to it, while the compilers and the collector are busy. */
  private static void routes() throws Exception {
    try (FileChannel channel = FileChannel.open(Path.of("data/routes"))) {
      inThreads(
          () -> {
            for (int i = 0; i < 10 * CALLS; i++) {
              follow(channel, i * 37 % (1 << ROUTE_BITS), 0);
              if (i == 5 * CALLS) {
                System.gc();
              }
            }
            return null;
          });
    }
  }

  private static void follow(FileChannel channel, int route, int bit) throws IOException {
    if (bit == ROUTE_BITS) {
      channel.read(ByteBuffer.allocate(1), route);
    } else if ((route >> bit & 1) == 0) {
      follow(channel, route, bit + 1);
    } else {
      follow(channel, route, 1 + bit);
    }
  }

  private static void inThreads(Callable<Void> work) throws Exception {
    List<FutureTask<Void>> tasks = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      tasks.add(new FutureTask<>(work));
      new Thread(tasks.get(i), i + "-worker").start();
    }
    for (FutureTask<Void> task : tasks) {
      task.get();
    }
  }
}
