package dev.iotrail.it.host.program;

/** A child program that reads, and runs the command in its arguments twice at once. */
public final class Parent {
  private Parent() {}

  public static void main(String[] args) throws Exception {
    Reads.make(1);
    Process first = new ProcessBuilder(args).inheritIO().start();
    Process second = new ProcessBuilder(args).inheritIO().start();
    System.exit(first.waitFor() + second.waitFor());
  }
}
