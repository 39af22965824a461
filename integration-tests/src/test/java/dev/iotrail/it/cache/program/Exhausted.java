package dev.iotrail.it.cache.program;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes with no stack or no heap left, then checks every byte and that hits go on. */
public final class Exhausted {
  private static final int BLOCK = 4096;
  private static final int BLOCKS = 600;
  private static final byte[] BUFFER = new byte[BLOCK];
  private static final byte[] MODEL = new byte[BLOCKS];

  private static RandomAccessFile file;
  private static int dice = 1;
  private static int callsLeft;
  private static int staleReads;
  private static Object[] ballast;

  private Exhausted() {}

  /** First loaded when there is no stack or heap left. */
  private static final class Late {
    static void use() {}
  }

  public static void main(String[] args) throws Exception {
    Path path = Files.createDirectories(Path.of("data")).resolve("file");
    file = new RandomAccessFile(Files.write(path, new byte[BLOCKS * BLOCK]).toFile(), "rw");
    for (int round = 0; round < Integer.parseInt(args[1]); round++) {
      callsLeft = 300;
      if (args[0].equals("stack")) {
        overflow();
      } else {
        fillHeap();
      }
    }
    for (int block = 0; block < BLOCKS; block++) {
      read(block);
    }
    Expect.equal("stale reads", staleReads, 0);
    for (int block = 0; block < BLOCKS; block += 50) {
      long before = Sample.count("calls_saved");
      for (int attempt = 0; Sample.count("calls_saved") == before; attempt++) {
        Expect.equal("block " + block + " is served", attempt < 5000, true);
        read(block);
        Thread.sleep(1);
      }
    }
    System.out.println("done");
  }

  /** The calls start with no stack left, and get a frame more each time. */
  private static void overflow() throws IOException {
    try {
      overflow();
    } catch (StackOverflowError expected) {
      // Every level tries in turn.
    }
    if (callsLeft > 0) {
      call();
      Late.use();
    }
  }

  private static void fillHeap() throws IOException {
    for (int size = 1 << 16; size > 0; ) {
      try {
        ballast = new Object[] {ballast, new byte[size]};
      } catch (OutOfMemoryError full) {
        size /= 16;
      }
    }
    for (int i = 0; i < 20; i++) {
      try {
        call();
        Late.use();
      } catch (OutOfMemoryError expected) {
        // The next one may have room.
      }
    }
    ballast = null;
  }

  /** A call that throws has had no effect, so the model changes only after one has returned. */
  private static void call() throws IOException {
    dice = dice * 1_664_525 + 1_013_904_223;
    int block = (dice >>> 8) % BLOCKS;
    if (dice >>> 30 == 0) {
      file.seek((long) block * BLOCK);
      file.write(MODEL[block] + 1);
      MODEL[block]++;
    } else {
      read(block);
    }
    callsLeft--;
  }

  private static void read(int block) throws IOException {
    file.seek((long) block * BLOCK);
    if (file.read(BUFFER) != BLOCK || BUFFER[0] != MODEL[block]) {
      staleReads++;
    }
  }
}
