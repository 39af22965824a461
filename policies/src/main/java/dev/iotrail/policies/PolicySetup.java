package dev.iotrail.policies;

/** What a new policy is given. */
public interface PolicySetup {
  /** The most blocks that may be resident; at least 1. */
  int capacity();

  PolicyListener listener();

  /** The user's value for a declared parameter, or its default. */
  String text(String parameter);

  /**
   * The same, as a number.
   *
   * @throws IllegalArgumentException if it is not a number from {@code min} to {@code max}
   */
  double number(String parameter, double min, double max);
}
