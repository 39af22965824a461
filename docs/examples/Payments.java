import java.io.*;
import java.util.Random;

/** Adds up a file of payments, more slowly than it should. See ../getting-started.md. */
public class Payments {
  private static final int COUNT = 2_000_000;

  public static void main(String[] args) throws IOException {
    File file = new File("payments.bin");
    if (!file.exists()) {
      create(file);
    }
    long start = System.nanoTime();
    long cents = total(file);
    long millis = (System.nanoTime() - start) / 1_000_000;
    System.out.println("Total: " + cents + " cents, in " + millis + " ms");
  }

  static long total(File file) throws IOException {
    long cents = 0;
    try (var in = new DataInputStream(new FileInputStream(file))) {
      for (int i = 0; i < COUNT; i++) {
        cents += in.readLong();
      }
    }
    return cents;
  }

  static void create(File file) throws IOException {
    Random random = new Random(1);
    try (var out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(file)))) {
      for (int i = 0; i < COUNT; i++) {
        out.writeLong(random.nextInt(10_000));
      }
    }
  }
}
