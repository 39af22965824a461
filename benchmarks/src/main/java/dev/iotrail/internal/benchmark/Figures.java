package dev.iotrail.internal.benchmark;

import java.util.Collection;
import java.util.Collections;
import java.util.Locale;

/** Sums up measurements and prints them as a Markdown table. */
public final class Figures {
  private Figures() {}

  public static double median(Collection<Double> samples) {
    double[] sorted = samples.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  public static void header(String... titles) {
    System.out.println();
    row((Object[]) titles);
    System.out.println("|" + String.join("", Collections.nCopies(titles.length, "---|")));
  }

  /** Prints one row. Fractional numbers get two decimals. */
  public static void row(Object... cells) {
    StringBuilder line = new StringBuilder("|");
    for (Object cell : cells) {
      line.append(' ');
      line.append(
          cell instanceof Double number ? String.format(Locale.ROOT, "%.2f", number) : cell);
      line.append(" |");
    }
    System.out.println(line);
  }
}
