package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import dev.iotrail.it.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in Chromium. Every test also fails on a console message or a request. */
class ReportPageIT {
  private static final String WHOLE_PICTURE = "References 0 to 7,800, blocks 0 to 4,900";

  @TempDir static Path folder;
  private static Playwright playwright;
  private static Browser browser;
  private static Path shop;

  private final List<String> complaints = new ArrayList<>();
  private Page page;

  @BeforeAll
  static void start() throws IOException {
    Path chromium = Needs.program("chromium");
    shop = report(Samples.shop(folder, "Shop.audit"));
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    List<String> flags =
        List.of(
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync");
    browser =
        playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions().setExecutablePath(chromium).setArgs(flags));
  }

  @AfterAll
  static void stop() {
    if (playwright != null) {
      playwright.close();
    }
  }

  @AfterEach
  void nothingWentWrong() {
    page.close();
    assertThat(complaints).isEmpty();
  }

  @Test
  void answersInOrderAndInBothThemes() {
    open(shop);

    assertThat(page.locator("h2").allInnerTexts())
        .containsExactly(
            "Findings",
            "The cache to try",
            "Miss ratio against cache size",
            "Blocks against time",
            "I/O by call stack",
            "Contexts and files",
            "What this trace cannot show");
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
    page.selectOption("#colour-by", "classes");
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
    assertThat(page.inputValue("#colour-by")).isEqualTo("sites");
    assertThat(text("#picture-legend")).contains("Shop.lookUp");

    page.click("nav a[href='#usage']");
    choose("loop.txt");
    page.goBack();
    assertThat(page.inputValue("#trace-choice select")).isEqualTo(text("#trace-name"));
  }

  @Test
  void theFlameGraphIsWeighedSearchedAndZoomed() {
    open(shop);
    page.fill("#flame-search", "AUDIT");
    expect("#flame-matches", "61.5% matches");
    assertThat(page.locator("#flame-frames .match").allInnerTexts()).containsExactly("Shop.audit");
    page.selectOption("#flame-weight", "calls");
    expect("#flame-matches", "16.7% matches");
    page.selectOption("#flame-weight", "time");
    expect("#flame-matches", "15.1% matches");

    Locator frames = page.locator("#flame-frames button");
    frames.first().press("ArrowDown");
    page.keyboard().press("ArrowRight");
    page.keyboard().press("Enter");
    assertThat(frames.allInnerTexts()).containsExactly("all", "Shop.audit");
    page.keyboard().press("Escape");
    assertThat(frames.count()).isEqualTo(3);
  }

  @Test
  void tablesSortAndOpen() {
    open(shop);
    Locator names = page.locator("#context-table td.name");
    Locator time = page.locator("#context-table th button:text-is('Time')");
    assertThat(names.allInnerTexts()).containsExactly("Shop.audit", "Shop.lookUp");

    time.press("Enter");
    assertThat(names.allInnerTexts()).containsExactly("Shop.lookUp", "Shop.audit");
    time.click();
    assertThat(names.allInnerTexts()).containsExactly("Shop.audit", "Shop.lookUp");
    names.last().locator("button").click();
    assertThat(text("#context-table .more")).contains("3,000 reads", "/data/hot", "main");
  }

  @Test
  void hostileNamesStayText() throws IOException {
    open(report(Samples.shop(folder, Samples.HOSTILE)));
    page.locator("#context-table td button").first().click();

    assertThat(page.locator("#context-table .more code").allTextContents())
        .contains("/data/" + Samples.HOSTILE_SHOWN, Samples.HOSTILE_SHOWN);
    for (String part : List.of("#findings li", "#flame-frames", "#picture-legend", "#file-table")) {
      assertThat(page.locator(part).first().textContent()).contains(Samples.HOSTILE_SHOWN);
    }
    assertThat(page.locator("img").count()).isZero();
    assertThat(page.title()).startsWith("iotrail report");
  }

  @Test
  void meagreTracesShareOnePage() throws IOException {
    open(report(Samples.loop(folder), Samples.oneRead(folder), Samples.onlyMapped(folder)));
    assertThat(text("#verdict"))
        .startsWith("448 KiB under lru, for a predicted hit ratio of 90.0%");
    assertThat(text("#blind-spots")).contains("no call stacks");

    choose("one.csv");
    assertThat(text("#verdict")).startsWith("No cache would help");
    assertThat(page.isVisible("#no-findings")).isTrue();
    choose("mapped.csv");
    assertThat(text("main > :first-child")).startsWith("Access through memory maps is unseen");
    assertThat(text("#blind-spots")).contains("memory maps is unseen", "/data/index");
  }

  private static Path report(Path... traces) {
    Path file = folder.resolve(traces[0].getFileName() + ".html");
    Cli.run("report", List.of(traces), "--output", file).succeeded();
    return file;
  }

  private static Path quickReport(Path... traces) throws IOException {
    Path file = Files.createTempFile(folder, "report", ".html");
    Cli.run(
            "report",
            List.of(traces),
            "--output",
            file,
            "--policy=lru",
            "--size=9",
            "--read-ahead=none")
        .succeeded();
    return file;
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

  private void open(Path file) {
    String address = file.toUri().toString();
    page = browser.newPage();
    page.setDefaultTimeout(120_000);
    page.onConsoleMessage(message -> complaints.add(message.text()));
    page.onPageError(complaints::add);
    page.onRequest(
        request -> {
          if (!request.url().equals(address)) {
            complaints.add("requested " + request.url());
          }
        });
    page.navigate(address);
    page.waitForCondition(() -> !complaints.isEmpty() || page.isVisible("main[aria-busy=false]"));
    assertThat(complaints).isEmpty();
  }

  private void choose(String trace) {
    page.selectOption("#trace-choice select", folder.resolve(trace).toString());
    expect("#trace-name", folder.resolve(trace).toString());
  }

  private String text(String selector) {
    return page.locator(selector).first().innerText();
  }

  private void expect(String selector, String text) {
    PlaywrightAssertions.assertThat(page.locator(selector))
        .hasText(text, new LocatorAssertions.HasTextOptions().setTimeout(30_000));
  }

  private String pixels(String chart) {
    return (String) page.locator(chart + " .uplot canvas").evaluate("canvas => canvas.toDataURL()");
  }
}
