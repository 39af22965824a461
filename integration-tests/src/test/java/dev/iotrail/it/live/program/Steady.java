package dev.iotrail.it.live.program;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Reads and syncs at a steady pace on two threads, until its input ends. */
public final class Steady {
  /** A name that would upset a terminal, or Prometheus's text, if it were not escaped. */
  public static final String LOG = "log \"\\\u001b[2J\n.txt";

  private Steady() {}

  public static void main(String[] args) throws IOException {
    Files.write(Path.of("data.bin"), new byte[1 << 16]);
    start("reader", Steady::scan);
    start("committer", Steady::commit);
    System.out.println("ready");
    System.in.readAllBytes();
  }

  private static void start(String name, Callable<Void> work) {
    Thread thread = new Thread(new FutureTask<>(work), name);
    thread.setDaemon(true);
    thread.start();
  }

  private static Void scan() throws IOException, InterruptedException {
    try (RandomAccessFile file = new RandomAccessFile("data.bin", "r")) {
      while (true) {
        if (file.read(new byte[4096]) < 0) {
          file.seek(0);
          Thread.sleep(10);
        }
      }
    }
  }

  private static Void commit() throws IOException, InterruptedException {
    try (FileOutputStream log = new FileOutputStream(LOG)) {
      while (true) {
        log.write(1);
        log.getFD().sync();
        Thread.sleep(100);
      }
    }
  }
}
