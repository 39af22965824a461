package dev.iotrail.it.launch.program;

import java.nio.file.Files;
import java.nio.file.Path;

/** Copies its input to a file, reads that twice, prints it, and exits with the given status. */
public final class Greeter {
  private Greeter() {}

  public static void main(String[] args) throws Exception {
    Path file = Path.of(args[0]);
    Files.write(file, System.in.readAllBytes());
    Files.readAllBytes(file);
    System.out.print(Files.readString(file) + System.getProperty("suffix", ""));
    System.exit(Integer.parseInt(args[1]));
  }
}
