package dev.iotrail.replay.internal.text;

/** Times as people read them. */
public final class Durations {
  private static final String[] UNITS = {"ns", "us", "ms", "s"};

  private Durations() {}

  /** As in {@code 850 ns}, {@code 2.5 ms} and {@code 130 s}. */
  public static String text(long nanos) {
    double scaled = (double) nanos;
    int unit = 0;
    while (scaled >= 999.5 && unit < UNITS.length - 1) {
      scaled /= 1000;
      unit++;
    }
    return Numbers.fixed(scaled, unit > 0 && scaled < 99.95 ? 1 : 0) + " " + UNITS[unit];
  }
}
