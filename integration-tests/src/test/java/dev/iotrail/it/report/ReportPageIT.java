package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The page's order, its picture and its flame graph. */
class ReportPageIT extends BrowserTests {
  private static final String WHOLE_PICTURE = "References 0 to 7,800, blocks 0 to 4,900";

  private static Path shop;

  @BeforeAll
  static void writeReport() throws IOException {
    shop = report(Samples.shop(folder, "Shop.audit"));
  }

  @Test
  void answersInOrderAndInBothThemes() {
    open(shop);

    assertThat(page.locator("h2:visible").allInnerTexts())
        .containsExactly(
            "Findings",
            "Timeline",
            "Where the I/O went",
            "I/O by call stack",
            "Blocks against time",
            "Inside the policies",
            "Would more memory help?",
            "What this trace cannot show");
    assertThat(text("main > :not([hidden])")).startsWith("File I/O took most of the run");
    assertThat(page.isVisible("#miss-chart")).isTrue();
    assertThat(text("#findings li")).contains("Shop.audit scans 18.8 MiB");
    assertThat(text("#flag")).startsWith("-javaagent:");
    assertThat(page.locator("#read-ahead-table tbody tr").count()).isEqualTo(6);
    String light = pixels("#miss-chart");
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    page.waitForCondition(() -> !pixels("#miss-chart").equals(light));
    page.setViewportSize(420, 800);
    page.waitForCondition(() -> page.evaluate("document.documentElement.scrollWidth").equals(420));
  }

  @Test
  void thePictureZoomsByKeysAndByDragging() {
    open(shop);
    expect("#picture-range", WHOLE_PICTURE);
    String whole = pixels("#picture-plot");

    page.locator("#picture-plot").press("+");
    expect("#picture-range", "References 1,950 to 5,850, blocks 1,225 to 3,675");
    assertThat(pixels("#picture-plot").equals(whole)).isFalse();
    page.keyboard().press("ArrowRight");
    expect("#picture-range", "References 2,925 to 6,825, blocks 1,225 to 3,675");
    page.click("#zoom-reset");
    expect("#picture-range", WHOLE_PICTURE);

    page.locator("#picture-plot").scrollIntoViewIfNeeded();
    BoundingBox box = page.locator("#picture-plot .u-over").boundingBox();
    page.mouse().move(box.x + box.width / 4, box.y + box.height / 4);
    page.mouse().down();
    page.mouse().move(box.x + box.width / 2, box.y + box.height / 2);
    page.mouse().up();
    page.waitForCondition(
        () -> text("#picture-range").matches("References 1,9.. to 3,..., blocks 2,4.. to 3,6.."));
    page.locator("#picture-plot .u-over").dblclick();
    expect("#picture-range", WHOLE_PICTURE);
  }

  @Test
  void thePictureCanBeRecolouredAndFiltered() {
    open(shop);
    assertThat(text("#picture-legend")).contains("Shop.audit", "61.5%", "Shop.lookUp", "38.5%");
    String both = pixels("#picture-plot");

    page.locator("#picture-legend input").first().uncheck();
    page.waitForCondition(() -> !pixels("#picture-plot").equals(both));
    page.selectOption("#colour-by", "files");
    assertThat(text("#picture-legend")).contains("/data/hot");
    page.selectOption("#colour-by", "race");
    assertThat(text("#picture-legend")).contains("sequential");
  }

  @Test
  void thePointerNamesEachOfManySmallFiles() throws IOException {
    int[] blocks = IntStream.range(0, 603).map(file -> file % 301 == 0 ? 20_000 : 4).toArray();
    open(quickReport(Samples.scans(folder, blocks)));
    // Files 1 to 300 lie from block 20,000 to 21,200.
    zoomTo(18_000, 23_000);
    zoomTo(20_350, 20_650);

    for (int file = 103; file < 148; file++) {
      assertThat(pointAt(20_000 + 4 * (file - 1) + 2)).contains(", f" + file + " near");
    }
  }

  @Test
  void thePointerNamesASmallFileBetweenTwoLargeOnes() throws IOException {
    open(quickReport(Samples.scans(folder, 30_001, 3, 30_000)));
    page.locator("#picture-legend input").nth(0).uncheck();
    page.locator("#picture-legend input").nth(1).uncheck();

    // Its dot is far higher than its three blocks.
    BoundingBox box = pictureBox();
    page.mouse().move(box.x + box.width / 2, box.y + box.height / 2 - 1);
    page.waitForCondition(() -> text("#picture-readout").endsWith(": /data/f1"));
    assertThat(text("#picture-readout")).contains(", f1 near");

    zoomTo(27_000, 33_000);
    zoomTo(29_800, 30_200);
    zoomTo(29_980, 30_020);
    assertThat(pointAt(30_000)).contains(", f0 near 11");
    assertThat(pointAt(30_002.5)).contains(", f1 near");
    assertThat(pointAt(30_005)).contains(", f2 near 0 B");
  }

  @Test
  void thePointerNamesShapesThatHaveNoColourOfTheirOwn() throws IOException {
    StringBuilder csv = new StringBuilder("file,offset,length,context\n");
    for (int job = 0; job < 20; job++) {
      csv.append("/data/f%d,0,409600,Job%1$d.run\n".formatted(job));
    }
    open(quickReport(Files.writeString(folder.resolve("jobs.csv"), csv)));

    // The twenty scans make one diagonal.
    BoundingBox box = pictureBox();
    for (int job = 0; job < 20; job++) {
      double share = (job + 0.5) / 20;
      page.mouse().move(box.x + box.width * share, box.y + box.height * (1 - share));
      assertThat(text("#picture-readout"))
          .contains(", f" + job + " near")
          .endsWith(": Job" + job + ".run");
    }
  }

  @Test
  void goingBackShowsWhatTheControlsSay() throws IOException {
    Path loop = Samples.loop(folder);
    Path second = Samples.shop(folder, "Shop.audit");
    open(quickReport(loop, second));
    choose(second.getFileName().toString());
    page.selectOption("#colour-by", "files");
    page.navigate("about:blank");
    page.goBack();

    page.waitForSelector("main[aria-busy=false]");
    assertThat(page.inputValue("#trace-choice select")).isEqualTo(second.toString());
    assertThat(text("#trace-name")).isEqualTo(second.toString());
    assertThat(page.inputValue("#colour-by")).isEqualTo("files");
    assertThat(text("#picture-legend")).contains("/data/hot");

    page.click("nav a[href='#files']");
    choose("loop.txt");
    page.goBack();
    assertThat(page.inputValue("#trace-choice select")).isEqualTo(text("#trace-name"));
  }

  @Test
  void theFlameGraphIsWeighedSearchedAndZoomed() {
    open(shop);
    page.fill("#flame-search", "AUDIT");
    expect("#flame-matches", "15.1% matches");
    page.selectOption("#flame-weight", "bytes");
    expect("#flame-matches", "61.5% matches");
    assertThat(page.locator("#flame-frames .match").allInnerTexts()).containsExactly("Shop.audit");
    page.selectOption("#flame-weight", "calls");
    expect("#flame-matches", "16.7% matches");

    Locator frames = page.locator("#flame-frames button");
    frames.first().press("ArrowDown");
    page.keyboard().press("ArrowRight");
    page.keyboard().press("Enter");
    assertThat(frames.allInnerTexts()).containsExactly("all", "Shop.audit", "[read]");
    page.keyboard().press("Escape");
    assertThat(frames.count()).isEqualTo(5);
    page.check("#flame-reversed");
    assertThat(frames.allInnerTexts())
        .containsExactly("all", "[read]", "Shop.lookUp", "Shop.audit");
  }

  @Test
  void tablesSortAndOpen() {
    open(shop);
    Locator names = page.locator("#context-table td.name");
    Locator bytes = page.locator("#context-table th button:text-is('Read')");
    assertThat(names.allInnerTexts()).containsExactly("Shop.lookUp", "Shop.audit");

    bytes.press("Enter");
    assertThat(names.allInnerTexts()).containsExactly("Shop.audit", "Shop.lookUp");
    bytes.click();
    assertThat(names.allInnerTexts()).containsExactly("Shop.lookUp", "Shop.audit");
    names.first().locator("button").click();
    assertThat(text("#context-table .more")).contains("3,000 reads", "/data/hot", "main");
  }

  @Test
  void hostileNamesStayText() throws IOException {
    open(report(Samples.shop(folder, Samples.HOSTILE)));
    page.locator("#context-table td button").last().click();

    assertThat(page.locator("#context-table .more code").allTextContents())
        .contains("/data/" + Samples.HOSTILE_SHOWN, Samples.HOSTILE_SHOWN);
    page.fill("#usage-search", Samples.HOSTILE_SHOWN);
    for (String part :
        List.of(
            "#findings li",
            "#flame-frames",
            "#picture-legend",
            "#file-table",
            "#thread-table",
            "#slowest-table")) {
      assertThat(page.locator(part).first().textContent()).contains(Samples.HOSTILE_SHOWN);
    }
    assertThat(page.locator("img").count()).isZero();
    assertThat(page.title()).startsWith("iotrail report");
  }

  @Test
  void meagreTracesShareOnePage() throws IOException {
    open(report(Samples.loop(folder), Samples.oneRead(folder), Samples.onlyMapped(folder)));
    assertThat(page.isVisible("#timeline")).isFalse();
    assertThat(column("#file-table", "Calls")).containsExactly("1,000");
    assertThat(text("#recommendation"))
        .startsWith("448 KiB under lru, for a predicted hit ratio of 90.0%");
    assertThat(text("#blind-spots")).contains("no call stacks");

    choose("one.csv");
    assertThat(text("#memory-answer")).startsWith("No cache would help");
    assertThat(page.isVisible("#miss-chart")).isFalse();
    page.click("#cache-charts > summary");
    page.waitForCondition(() -> page.locator("#miss-chart .uplot").boundingBox().width > 1000);
    assertThat(page.isVisible("#no-findings")).isTrue();
    choose("mapped.csv");
    assertThat(text("main > :first-child")).startsWith("Access through memory maps is unseen");
    assertThat(text("#blind-spots")).contains("memory maps is unseen", "/data/index");
  }

  private BoundingBox pictureBox() {
    page.locator("#picture-plot").scrollIntoViewIfNeeded();
    return page.locator("#picture-plot .u-over").boundingBox();
  }

  /** Drags over these blocks, with no sideways move. */
  private void zoomTo(int low, int high) {
    String before = text("#picture-range");
    pointAt(low);
    page.mouse().down();
    pointAt(high);
    page.mouse().up();
    page.waitForCondition(() -> !text("#picture-range").equals(before));
  }

  /** Moves the pointer to this height near the picture's left edge, and returns what it names. */
  private String pointAt(double block) {
    BoundingBox box = pictureBox();
    String[] range = text("#picture-range").replace(",", "").split(" blocks ")[1].split(" to ");
    double low = Double.parseDouble(range[0]);
    double share = (block - low) / (Double.parseDouble(range[1]) - low);
    page.mouse().move(box.x + 20, box.y + box.height * (1 - share));
    return text("#picture-readout");
  }
}
