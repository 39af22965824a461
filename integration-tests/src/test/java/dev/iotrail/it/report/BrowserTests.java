package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.iotrail.it.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Pages in Chromium. Every test also fails on a console message or a request. */
abstract class BrowserTests {
  @TempDir static Path folder;
  private static Playwright playwright;
  private static Browser browser;

  private final List<String> complaints = new ArrayList<>();
  Page page;

  @BeforeAll
  static void start() {
    Path chromium = Needs.program("chromium");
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

  static Path report(Path... traces) {
    Path file = folder.resolve(traces[0].getFileName() + ".html");
    Cli.run("report", List.of(traces), "--output", file).succeeded();
    return file;
  }

  static Path quickReport(Path... traces) throws IOException {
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

  void open(Path file) {
    open(file, "");
  }

  void open(Path file, String fragment) {
    String address = file.toUri().toString();
    if (page != null) {
      page.close();
    }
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
    page.navigate(address + fragment);
    page.waitForCondition(() -> !complaints.isEmpty() || page.isVisible("main[aria-busy=false]"));
    assertThat(complaints).isEmpty();
  }

  void choose(String trace) {
    page.selectOption("#trace-choice select", folder.resolve(trace).toString());
    expect("#trace-name", folder.resolve(trace).toString());
  }

  String text(String selector) {
    return page.locator(selector).first().innerText();
  }

  void expect(String selector, String text) {
    PlaywrightAssertions.assertThat(page.locator(selector))
        .hasText(text, new LocatorAssertions.HasTextOptions().setTimeout(30_000));
  }

  /** The cells of a table's column. */
  List<String> column(String table, String title) {
    int place = page.locator(table + " th").allInnerTexts().indexOf(title);
    assertThat(place).as(title).isNotNegative();
    return page.locator(table + " tbody td:nth-child(" + (place + 1) + ")").allInnerTexts();
  }

  String pixels(String chart) {
    return (String) page.locator(chart + " .uplot canvas").evaluate("canvas => canvas.toDataURL()");
  }
}
