package dev.iotrail.cli.internal.live;

import dev.iotrail.analysis.internal.live.Interval;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.trace.internal.PlainText;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.jspecify.annotations.Nullable;

/** What the terminal shows: the latest interval, or one call site's stack. */
final class TopView {
  private static final String KEYS =
      "Time Bytes Calls Syncs Latency Device | Enter: stack | Space: pause | Quit";

  /** The headline, the total, three headings and the keys. */
  private static final int FIXED_LINES = 7;

  private final String title;
  private TopOrder order;
  private @Nullable Interval interval;
  private List<Interval.Site> listed = List.of();

  /** A call site's key, so that the choice stays with it when the rows change places. */
  private @Nullable Object chosen;

  private @Nullable SiteName opened;
  private int firstFrame;
  private boolean paused;
  private int lastWidth;

  TopView(String title, TopOrder order) {
    this.title = title;
    this.order = order;
  }

  void show(Interval next) {
    interval = next;
  }

  TopOrder order() {
    return order;
  }

  int lastWidth() {
    return lastWidth;
  }

  boolean isPaused() {
    return paused;
  }

  void togglePause() {
    paused = !paused;
  }

  void sortBy(TopOrder next) {
    order = next;
    chosen = null;
  }

  void move(int rows) {
    if (opened != null) {
      firstFrame = Math.max(0, Math.min(opened.context().frames().size() - 1, firstFrame + rows));
    } else if (!listed.isEmpty()) {
      chosen = listed.get(Math.max(0, Math.min(listed.size() - 1, place() + rows))).line().key();
    }
  }

  void toggleStack() {
    opened = opened != null || listed.isEmpty() ? null : listed.get(place()).line().name();
    firstFrame = 0;
  }

  void closeStack() {
    opened = null;
  }

  private int place() {
    return Math.max(
        0, listed.stream().map(site -> (Object) site.line().key()).toList().indexOf(chosen));
  }

  List<AttributedString> lines(int width, int height) {
    lastWidth = width;
    List<AttributedString> lines = new ArrayList<>();
    if (opened != null) {
      add(
          lines,
          List.of(PlainText.escape(opened.brief(Math.max(40, width)))),
          AttributedStyle.BOLD);
      add(
          lines,
          opened.context().frames().stream()
              .skip(firstFrame)
              .limit(height)
              .map(frame -> "  at " + PlainText.escape(StackFrames.full(frame)))
              .toList(),
          AttributedStyle.DEFAULT);
    } else if (interval == null) {
      add(
          lines,
          List.of(PlainText.escape(title) + ": waiting for the first interval"),
          AttributedStyle.BOLD);
    } else {
      tables(new TopTables(interval, order, width), height, lines);
    }
    while (lines.size() < height - 1) {
      lines.add(AttributedString.EMPTY);
    }
    List<AttributedString> shown = new ArrayList<>(lines.subList(0, Math.max(0, height - 1)));
    add(
        shown,
        List.of(opened != null ? "arrows: scroll | Enter: back | Quit" : KEYS),
        AttributedStyle.INVERSE);
    shown.replaceAll(line -> line.columnSubSequence(0, width));
    return shown;
  }

  private void tables(TopTables tables, int height, List<AttributedString> lines) {
    int room = Math.max(0, height - FIXED_LINES);
    List<String> files = tables.files(room / 4);
    List<String> threads = tables.threads(room / 5);
    int rows = Math.max(1, (room + 2 - files.size() - threads.size()) / tables.linesPerSite());
    listed = tables.sites();
    int place = place();
    int first = Math.max(0, place + 1 - rows);
    add(lines, List.of(tables.headline(title) + (paused ? ", paused" : "")), AttributedStyle.BOLD);
    addTable(lines, tables.total());
    add(lines, List.of(tables.siteHeading()), AttributedStyle.BOLD);
    for (int row = first; row < Math.min(listed.size(), first + rows); row++) {
      add(
          lines,
          tables.site(listed.get(row)),
          row == place ? AttributedStyle.INVERSE : AttributedStyle.DEFAULT);
    }
    addTable(lines, files);
    addTable(lines, threads);
  }

  private static void addTable(List<AttributedString> lines, List<String> table) {
    add(lines, table.subList(0, 1), AttributedStyle.BOLD);
    add(lines, table.subList(1, table.size()), AttributedStyle.DEFAULT);
  }

  private static void add(List<AttributedString> lines, List<String> texts, AttributedStyle style) {
    texts.forEach(text -> lines.add(new AttributedString(text, style)));
  }
}
