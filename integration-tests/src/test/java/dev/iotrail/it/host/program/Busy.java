package dev.iotrail.it.host.program;

import java.io.RandomAccessFile;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A child program whose threads make life hard for an agent, in the way that it is told. */
public final class Busy {
  public static final int LOADERS = 16;
  public static final int MANY_THREADS = 10_000;

  private Busy() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "load-classes" -> loadClasses(args[1]);
      case "many-threads" -> manyThreads();
      case "interrupt" -> interrupt();
      case "odd-thread" -> oddThread();
      case "fill-heap" -> fillHeap();
      case "outlast-stall" -> {
        Reads.make(Integer.parseInt(args[1]));
        Meddler.RELEASE.complete(null);
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
    System.out.println("done");
  }

  private static void loadClasses(String jar) throws Exception {
    List<String> names;
    try (ZipFile zip = new ZipFile(jar)) {
      names =
          zip.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.startsWith("org/h2/value/") && name.endsWith(".class"))
              .map(name -> name.replace(".class", "").replace('/', '.'))
              .toList();
    }
    CyclicBarrier start = new CyclicBarrier(LOADERS);
    Callable<Void> load =
        () -> {
          start.await();
          try (URLClassLoader loader =
              new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()})) {
            for (String name : names.subList(0, 30)) {
              Class.forName(name, false, loader);
              Reads.make(10);
            }
          }
          return null;
        };
    runAll(Executors.newFixedThreadPool(LOADERS), Collections.nCopies(LOADERS, load));
  }

  /** Virtual threads that are all alive at once, or short-lived ones where Java has none. */
  private static void manyThreads() throws Exception {
    if (Runtime.version().feature() < 21) {
      for (int number = 0; number < MANY_THREADS; number++) {
        Thread thread = new Thread(() -> Reads.make(10));
        thread.start();
        thread.join();
      }
      return;
    }
    CountDownLatch allBegun = new CountDownLatch(MANY_THREADS);
    Callable<Void> read =
        () -> {
          Reads.make(5);
          allBegun.countDown();
          allBegun.await();
          Reads.make(5);
          return null;
        };
    Object executor = Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    runAll((ExecutorService) executor, Collections.nCopies(MANY_THREADS, read));
  }

  private static void interrupt() {
    for (int round = 0; round < 200; round++) {
      Thread.getAllStackTraces().keySet().forEach(Thread::interrupt);
      Reads.make(500);
      if (!Thread.currentThread().isInterrupted()) {
        throw new AssertionError("the interrupt flag was cleared");
      }
    }
  }

  /** The recorder asks a thread for its id, so this one causes a fault inside a hook. */
  private static void oddThread() throws Exception {
    Reads.make(10);
    FutureTask<Void> reads = new FutureTask<>(() -> Reads.make(10), null);
    new Thread(reads) {
      @Override
      @SuppressWarnings("deprecation")
      public long getId() {
        throw new IllegalStateException("no id");
      }
    }.start();
    reads.get();
    while (Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().startsWith("iotrail"))) {
      Reads.make(10);
    }
  }

  private static void fillHeap() throws Exception {
    Reads.awaitTrace("trace");
    try (RandomAccessFile file = new RandomAccessFile(Reads.FILE, "r")) {
      file.read();
      Object[] hoard = null;
      try {
        while (true) {
          hoard = new Object[] {hoard};
        }
      } catch (OutOfMemoryError full) {
        for (int at = 1; at < 5; at++) {
          if (file.read() != at) {
            throw new AssertionError("wrong byte");
          }
        }
        hoard[0] = null;
      }
    }
  }

  private static void runAll(ExecutorService executor, List<Callable<Void>> tasks)
      throws Exception {
    try {
      for (Future<Void> result : executor.invokeAll(tasks)) {
        result.get();
      }
    } finally {
      executor.shutdown();
    }
  }
}
