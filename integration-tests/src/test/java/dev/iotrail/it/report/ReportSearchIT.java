package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.BoundingBox;
import dev.iotrail.it.report.program.Ledger;
import dev.iotrail.it.support.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Finding things on the page: by a span of time, by search, and by link. */
class ReportSearchIT extends BrowserTests {
  private static Path phases;

  /** A second of 1,000 reads, of which each tenth is cold, and then a second of 100 commits. */
  @BeforeAll
  static void writeReport() throws IOException {
    StringBuilder csv =
        new StringBuilder(
            "time_ns,thread,op,file,offset,length,duration_ns,device_bytes,context\n");
    for (int i = 0; i < 1000; i++) {
      csv.append(
          "%d,main,read,/data/index,%d,4096,%d,%d,Shop.lookUp\n"
              .formatted(
                  1_000_000L * i, 4096 * i, i == 500 ? 900_000 : 100_000, i % 10 == 0 ? 8192 : 0));
    }
    for (int i = 0; i < 100; i++) {
      long time = 1_100_000_000 + 10_000_000L * i;
      csv.append(
          "%d,committer,write,/data/log,%d,100,10000,0,Log.append\n".formatted(time, 100 * i));
      csv.append(
          "%d,committer,sync,/data/log,0,0,%d,0,Log.commit\n"
              .formatted(time + 20_000, i == 50 ? 9_000_000 : 5_000_000));
    }
    phases = quickReport(Files.writeString(folder.resolve("phases.csv"), csv));
  }

  @Test
  void syncsThreadsAndSlowCallsHaveTheirPlace() {
    open(phases);

    assertThat(page.locator("#timeline .chart-title strong").allInnerTexts())
        .endsWith("Throughput", "Latency", "Device reads");
    assertThat(column("#thread-table", "Thread")).containsExactly("committer", "main");
    assertThat(column("#thread-table", "Syncs")).containsExactly("100", "\u2013");
    assertThat(column("#thread-table", "Sync time")).containsExactly("504 ms", "\u2013");
    assertThat(column("#thread-table", "Device")).containsExactly("\u2013", "800 KiB");
    assertThat(column("#context-table", "Mostly")).containsExactly("sync", "read", "write");
    assertThat(text("#slowest-table tbody tr")).contains("Log.commit", "9 ms", "1.600 s", "sync");
    assertThat(page.locator("#flame-frames button").allInnerTexts()).contains("[sync]");
  }

  @Test
  void aSpanNarrowsTheTablesAndTheFlameGraph() {
    open(phases);
    page.locator("#timeline-charts").scrollIntoViewIfNeeded();
    BoundingBox box = page.locator("#timeline-charts .u-over").first().boundingBox();
    page.mouse().move(box.x + box.width * 0.6, box.y + 20);
    page.mouse().down();
    page.mouse().move(box.x + box.width * 0.7, box.y + 20);
    page.mouse().up();
    expect("#thread-count", "1 of 2");
    assertThat(column("#file-table", "Path")).containsExactly("log");
    assertThat(column("#slowest-table", "Took")).containsOnly("5 ms");

    page.click("#span-clear");
    expect("#thread-count", "2");
    page.fill("#span-to", "1.05");
    page.keyboard().press("Enter");
    expect("#context-count", "1 of 3");
    assertThat(column("#context-table", "Calls")).containsExactly("1,000");
    assertThat(column("#context-table", "Time")).containsExactly("101 ms");
    // None of the trace's fifty slowest calls is a read.
    assertThat(column("#slowest-table", "Took")).startsWith("900 \u00b5s", "100 \u00b5s");
    assertThat(page.locator("#flame-frames button").allInnerTexts())
        .containsExactly("all", "Shop.lookUp", "[read]");

    page.fill("#flame-search", "Log.commit");
    expect("#flame-matches", "The matches are hidden: they are outside the selected span");
    page.click("#flame-reveal");
    expect("#flame-matches", "83.2% matches");
  }

  @Test
  void linksLeadToTheirSectionAndAReloadKeepsThePlace() {
    open(phases, "#flame");
    assertThat(topOf("#flame")).isBetween(0.0, 60.0);
    open(phases, "#curves");
    assertThat(page.isVisible("#miss-chart")).isTrue();
    assertThat(topOf("#curves")).isBetween(0.0, 60.0);

    page.fill("#span-from", "1.05");
    page.keyboard().press("Enter");
    page.fill("#usage-search", "commit");
    page.click("#context-table td button");
    page.locator("#slowest").scrollIntoViewIfNeeded();
    double top = topOf("#slowest");
    String tables = text("#usage");
    page.reload();
    page.waitForSelector("main[aria-busy=false]");

    assertThat(topOf("#slowest")).isEqualTo(top);
    assertThat(text("#usage")).isEqualTo(tables).contains("1 of 3", "100 syncs");
  }

  @Test
  void theLeastOfManyFilesAndCallSitesIsFound() throws IOException {
    StringBuilder csv = new StringBuilder("file,offset,length,context\n");
    for (int i = 7000; i > 0; i--) {
      csv.append("/data/part-%d.bin,0,%1$d,Job%1$d.run\n".formatted(i));
    }
    open(quickReport(Files.writeString(folder.resolve("many.csv"), csv)));

    page.fill("#usage-search", "PART-1.bin");
    expect("#file-count", "1 of 7,000");
    assertThat(column("#file-table", "Read")).containsExactly("1 B");
    page.fill("#usage-search", "Job2.run");
    expect("#context-count", "1 of 7,000");
    assertThat(column("#context-table", "Read")).containsExactly("2 B");
    assertThat(text("#file-table")).isEqualTo("No path matches the search.");
  }

  @Test
  void flameSearchTakesFramesAsTheyArePrintedAndRevealsHiddenOnes() throws IOException {
    Path trace = folder.resolve("ledger");
    Path file = folder.resolve("ledger.bin");
    Child.iotrail(
            folder,
            "record",
            "--output",
            trace,
            "--include",
            file,
            "--",
            Child.java(List.of(), Ledger.class, file))
        .succeeded();
    open(quickReport(trace));
    page.selectOption("#flame-weight", "bytes");

    for (String frame :
        List.of(
            "Ledger.post(Ledger.java:27)",
            "Ledger.main(Ledger.java:15), through Ledger.post(Ledger.java:27)",
            "Ledger.post:27 < Ledger.main:15",
            "\tat " + Ledger.class.getName() + ".lambda$post$0(Ledger.java:27)")) {
      page.fill("#flame-search", frame);
      expect("#flame-matches", "100.0% matches");
      assertThat(page.locator("#flame-frames .match").allInnerTexts())
          .contains("Ledger.lambda$post$0:27");
    }
    page.fill("#flame-search", "Ledger.post(Ledger.java:2)");
    expect("#flame-matches", "No match");

    reveals("Ledger.stamp", "under 0.1% matches, and all of it is hidden: too narrow to draw");
    reveals("Ledger.post", "100.0% matches, and all of it is hidden: outside the zoom");
    reveals("Ledger.probe", "The matches are hidden: they have no bytes");
    page.selectOption("#flame-weight", "bytes");
    reveals(
        "FileOutputStream.write",
        "100.0% matches, and all of it is hidden: among the JDK's frames");
  }

  private void reveals(String query, String message) {
    page.fill("#flame-search", query);
    expect("#flame-matches", message);
    assertThat(page.locator("#flame-frames .match").count()).isZero();
    page.click("#flame-reveal");
    assertThat(text("#flame-frames .match")).startsWith(query);
  }

  private double topOf(String section) {
    return page.locator(section).boundingBox().y;
  }
}
