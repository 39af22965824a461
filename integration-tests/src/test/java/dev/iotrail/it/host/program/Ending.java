package dev.iotrail.it.host.program;

import java.io.IOException;

/** A child program that reads, and then ends in the way that it is told. */
public final class Ending {
  private Ending() {}

  public static void main(String[] args) throws Exception {
    Runtime.getRuntime().addShutdownHook(new Thread(Ending::readLate));
    Reads.make(100);
    System.out.println("ready");
    switch (args[0]) {
      case "exit" -> System.exit(7);
      case "throw" -> throw new IllegalStateException("the host's own");
      case "busy" -> {
        Thread reader = new Thread(() -> Reads.make(Integer.MAX_VALUE));
        reader.setDaemon(true);
        reader.start();
      }
      case "wait" -> {
        System.in.read();
        Runtime.getRuntime().halt(9);
      }
      default -> {}
    }
  }

  /** Long after a plain shutdown hook of the agent's would have closed the trace. */
  private static void readLate() {
    try {
      Reads.awaitTrace("trace");
      Thread.sleep(200);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
    Reads.make(Reads.MANY);
  }
}
