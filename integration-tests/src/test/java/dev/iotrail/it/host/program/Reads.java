package dev.iotrail.it.host.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A child program that makes a known number of reads, and the same for other child programs. */
public final class Reads {
  public static final String FILE = "data.bin";
  public static final int SIZE = 4096;

  /** Enough reads for many batches. */
  public static final int MANY = 50_000;

  private Reads() {}

  public static void main(String[] args) throws IOException {
    make(Integer.parseInt(args[0]));
    System.out.println("done");
  }

  /** Reads single bytes of {@link #FILE} in order, starting over at its end, and checks them. */
  public static void make(int count) {
    try (RandomAccessFile file = new RandomAccessFile(FILE, "r")) {
      for (int step = 0; step < count; step++) {
        if (step % SIZE == 0) {
          file.seek(0);
        }
        if (file.read() != step % SIZE % 251) {
          throw new AssertionError("wrong byte at step " + step);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void createFile(Path folder) throws IOException {
    byte[] bytes = new byte[SIZE];
    for (int at = 0; at < SIZE; at++) {
      bytes[at] = (byte) (at % 251);
    }
    Files.write(folder.resolve(FILE), bytes);
  }

  /** Waits until the agent has begun its trace in {@code output}. */
  static void awaitTrace(String output) throws IOException, InterruptedException {
    while (!hasQueue(new File(output))) {
      Thread.sleep(20);
    }
  }

  /** The file is there before its first record, which starts with the format's name. */
  private static boolean hasQueue(File file) throws IOException {
    File[] children = file.listFiles();
    if (children == null && file.getName().endsWith(".cq4")) {
      try (InputStream in = new FileInputStream(file)) {
        return new String(in.readNBytes(1 << 16), ISO_8859_1).contains("iotrail");
      }
    }
    for (File child : children == null ? new File[0] : children) {
      if (hasQueue(child)) {
        return true;
      }
    }
    return false;
  }
}
