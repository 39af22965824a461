package dev.iotrail.it.formats.program;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Threads that open and close files at the same time, and take turns on one stream. The nth read of
 * any stream asks for n bytes, so its length gives away its offset. It starts when the file go
 * exists.
 */
public final class SharedDescriptors {
  public static final int THREADS = 4;
  public static final int ROUNDS = 60;

  private static int turn;

  private SharedDescriptors() {}

  public static void main(String[] args) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try (InputStream shared = new FileInputStream("shared.data")) {
      List<Future<Void>> workers = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        workers.add(pool.submit(worker(i + ".data", shared)));
      }
      System.out.println("ready");
      for (Future<Void> worker : workers) {
        worker.get();
      }
    } finally {
      pool.shutdown();
    }
  }

  private static Callable<Void> worker(String file, InputStream shared) {
    return () -> {
      while (!Files.exists(Path.of("go"))) {
        Thread.sleep(20);
      }
      for (int round = 0; round < ROUNDS; round++) {
        try (InputStream own = new FileInputStream(file)) {
          own.readNBytes(1);
          own.readNBytes(2);
        }
        takeTurn(shared);
      }
      return null;
    };
  }

  private static synchronized void takeTurn(InputStream shared) throws IOException {
    shared.readNBytes(++turn);
  }
}
