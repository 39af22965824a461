package dev.iotrail.it.cache.program;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;

/** One thread's read of {@code data/slow} does not return until the file {@code stall} is gone. */
public final class Stalled {
  private static final byte[] BYTES = Sample.bytes(1, 4000);

  private Stalled() {}

  public static void main(String[] args) throws Exception {
    Files.createDirectories(Path.of("data"));
    Files.createFile(Path.of("stall"));
    RandomAccessFile slow = open("data/slow", BYTES);
    slow.seek(1000);
    FutureTask<Integer> read = new FutureTask<>(slow::read);
    Thread thread = new Thread(read, "stalled");
    thread.setDaemon(true);
    thread.start();
    while (!Files.exists(Path.of("stalling"))) {
      Thread.sleep(10);
    }
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in));
    System.out.println("stalling");
    switch (String.valueOf(orders.readLine())) {
      case "exit" -> System.exit(7);
      case "fault" -> outliveTheAgent(slow, read, orders);
      default -> System.out.println("done");
    }
  }

  /** The policy fails at a second block, while one offset lags and one read is under way. */
  private static void outliveTheAgent(
      RandomAccessFile slow, FutureTask<Integer> read, BufferedReader orders) throws Exception {
    RandomAccessFile lagging = open("data/lagging", BYTES);
    lagging.readFully(new byte[10]);
    open("data/long", new byte[5000]).readFully(new byte[5000]);
    System.out.println("failed");
    orders.readLine();
    Expect.equal("the next byte", (byte) lagging.read(), BYTES[10]);
    Files.delete(Path.of("stall"));
    Expect.equal("the stalled read", read.get().byteValue(), BYTES[1000]);
    for (int at = 1001; at < 1200; at++) {
      Expect.equal("a later byte", (byte) slow.read(), BYTES[at]);
      Thread.sleep(2);
    }
    System.out.println("done");
  }

  private static RandomAccessFile open(String name, byte[] bytes) throws IOException {
    Path outside = Files.write(Path.of("outside"), bytes);
    return new RandomAccessFile(Files.move(outside, Path.of(name)).toFile(), "r");
  }
}
