package dev.iotrail.cli.internal.live;

import dev.iotrail.analysis.internal.live.Interval;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.internal.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongFunction;

/** One interval as lines of text. The columns keep their width from one interval to the next. */
final class TopTables {
  private static final String FIGURES = "%9s %9s %9s %7s %5s %7s %9s ";
  private static final int FIGURES_WIDTH = FIGURES.formatted("", "", "", "", "", "", "").length();
  private static final String CLASS = "%-10s ";
  private static final int CLASS_WIDTH = 11;
  private static final int LEAST_NAME_WIDTH = 36;

  /** Below this there is no room for a call site beside its figures. */
  private static final int ONE_LINE_WIDTH = FIGURES_WIDTH + CLASS_WIDTH + LEAST_NAME_WIDTH;

  private final Interval interval;
  private final TopOrder order;
  private final int width;

  TopTables(Interval interval, TopOrder order, int width) {
    this.interval = interval;
    this.order = order;
    this.width = width;
  }

  String headline(String title) {
    String lost =
        interval.dropped() > 0 ? ", " + Numbers.count(interval.dropped(), "event") + " lost" : "";
    long end = interval.startNanos() + interval.lengthNanos();
    return "%s at %s s, by %s%s"
        .formatted(
            PlainText.escape(title), Numbers.fixed((double) end / 1e9, 1), order.label(), lost);
  }

  /** The line under the headings, for all calls. */
  List<String> total() {
    return List.of(heading(""), figures(interval.total()) + "all");
  }

  List<Interval.Site> sites() {
    return order.rank(interval.sites(), Interval.Site::usage);
  }

  String siteHeading() {
    return heading(CLASS.formatted("Class") + (isNarrow() ? "" : "Call site < its caller"));
  }

  /** One line, or two in a narrow terminal. */
  List<String> site(Interval.Site site) {
    String raceClass = CLASS.formatted(Objects.requireNonNullElse(site.raceClass(), "-"));
    if (isNarrow()) {
      return List.of(name(site, width), figures(site.usage()) + raceClass);
    }
    return List.of(
        figures(site.usage()) + raceClass + name(site, width - FIGURES_WIDTH - CLASS_WIDTH));
  }

  int linesPerSite() {
    return isNarrow() ? 2 : 1;
  }

  List<String> files(int rows) {
    return table("File", interval.files(), rows, path -> Shorten.path(path, nameWidth()));
  }

  List<String> threads(int rows) {
    return table(
        "Thread", interval.threads(), rows, thread -> Shorten.middle(thread.name(), nameWidth()));
  }

  private <K> List<String> table(
      String title, Map<K, CallTotals> all, int rows, Function<K, String> name) {
    List<String> lines = new ArrayList<>(List.of(heading(title)));
    order.rank(all.entrySet(), Map.Entry::getValue).stream()
        .limit(rows)
        .forEach(
            row -> lines.add(figures(row.getValue()) + PlainText.escape(name.apply(row.getKey()))));
    return lines;
  }

  private boolean isNarrow() {
    return width < ONE_LINE_WIDTH;
  }

  private int nameWidth() {
    return Math.max(LEAST_NAME_WIDTH / 3, width - FIGURES_WIDTH);
  }

  private static String name(Interval.Site site, int width) {
    return PlainText.escape(site.line().name().brief(Math.max(LEAST_NAME_WIDTH, width)));
  }

  private static String heading(String title) {
    return (FIGURES.formatted(
                "Read/s", "Written/s", "Calls/s", "Syncs/s", "Time", "p99", "Device/s")
            + title)
        .stripTrailing();
  }

  private String figures(CallTotals usage) {
    double share = 100 * (double) usage.nanos() / (double) interval.lengthNanos();
    return FIGURES.formatted(
        rate(usage.bytesRead() + usage.mappedBytesRead(), TopTables::bytes),
        rate(usage.bytesWritten() + usage.mappedBytesWritten(), TopTables::bytes),
        rate(usage.calls(), Numbers::count),
        rate(usage.syncs(), Numbers::count),
        usage.nanos() == 0 ? "-" : Numbers.fixed(share, share < 9.95 ? 1 : 0) + "%",
        usage.nanos() == 0 ? "-" : Durations.text(usage.latencies().percentile(0.99)),
        usage.deviceKnown() ? rate(usage.deviceBytes(), TopTables::bytes) : "?");
  }

  private String rate(long amount, LongFunction<String> format) {
    long rate = Math.round((double) amount * 1e9 / (double) interval.lengthNanos());
    return amount == 0 ? "-" : rate == 0 ? "<1" : format.apply(rate);
  }

  private static String bytes(long value) {
    return Numbers.bytes(value).replaceFirst("(?<=\\d{4})\\.\\d", "");
  }
}
