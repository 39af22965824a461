package dev.iotrail.it.cache.program;

import java.util.Arrays;

/** Assertions for child programs, which have no test library. */
final class Expect {
  private Expect() {}

  interface Action {
    void run() throws Exception;
  }

  static void equal(String what, Object actual, Object expected) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + ": expected " + expected + " but got " + actual);
    }
  }

  static void bytes(String what, byte[] actual, byte[] expected) {
    int at = Arrays.mismatch(actual, expected);
    if (at >= 0) {
      throw new AssertionError(
          what + ": " + actual.length + " and " + expected.length + " bytes differ at " + at);
    }
  }

  static void thrown(Class<? extends Exception> expected, Action action) {
    Class<?> actual = null;
    try {
      action.run();
    } catch (Exception e) {
      actual = e.getClass();
    }
    equal("exception", actual, expected);
  }
}
