package dev.iotrail.it.host.program;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;

/**
 * A child program whose files and threads come and go. After each tenth of its work it prints its
 * live heap and its resident memory, in bytes.
 */
public final class Churn {
  static final int ROUNDS = 50_000;
  static final int THREADS = 2;
  private static final int READS = 996;
  private static final int STACK_DEPTH = 100;

  /** Each file is also opened, written, closed and deleted. */
  public static final long EVENTS = (long) ROUNDS * THREADS * (READS + 4);

  private Churn() {}

  public static void main(String[] args) throws Exception {
    for (int round = 1; round <= ROUNDS; round++) {
      List<FutureTask<Void>> tasks = new ArrayList<>();
      for (int number = 0; number < THREADS; number++) {
        File file = new File(args[0], round + "-" + number);
        tasks.add(new FutureTask<>(() -> use(file)));
        new Thread(tasks.get(number)).start();
      }
      for (FutureTask<Void> task : tasks) {
        task.get();
      }
      if (round % (ROUNDS / 10) == 0) {
        System.gc();
        long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        System.out.println(heap + " " + residentBytes());
      }
    }
  }

  private static Void use(File file) throws IOException {
    try (RandomAccessFile open = new RandomAccessFile(file, "rw")) {
      open.write(new byte[READS]);
      open.seek(0);
      for (int step = 0; step < READS; step++) {
        open.readByte();
      }
    }
    deleteDeep(file, file.hashCode(), STACK_DEPTH);
    return null;
  }

  /** Deletes the file from a deep stack of its own, which fills the table of contexts. */
  private static void deleteDeep(File file, int turns, int depth) throws IOException {
    if (depth == 0) {
      Files.delete(file.toPath());
    } else if ((turns >> depth & 1) == 0) {
      deleteDeep(file, turns, depth - 1);
    } else {
      deleteDeep(file, ~turns, depth - 1);
    }
  }

  private static long residentBytes() throws IOException {
    String status = Files.readString(Path.of("/proc/self/status"));
    return 1024 * Long.parseLong(status.replaceFirst("(?s).*VmRSS:\\s+(\\d+).*", "$1"));
  }
}
