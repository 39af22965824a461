package dev.iotrail.internal.benchmark.cost;

/** The smallest program: it prints when its {@code main} began, on the system's steady clock. */
public final class Trivial {
  private Trivial() {}

  public static void main(String[] args) {
    System.out.println(System.nanoTime());
  }
}
