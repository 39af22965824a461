package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The policies' classes in the picture, and their inner state over time. */
class ReportInsideIT extends BrowserTests {
  private static Path report;

  /** Ten passes over 1,000 keys, of which the cache holds half. */
  @BeforeAll
  static void writeReport() throws IOException {
    Path loop = folder.resolve("loop.txt");
    Files.write(loop, IntStream.range(0, 10_000).mapToObj(i -> "" + i % 1000).toList());
    report = folder.resolve("inside.html");
    Cli.run(
            "report",
            loop,
            "--output",
            report,
            "--policy=arc,ubm",
            "--size=500",
            "--read-ahead=none")
        .succeeded();
  }

  @Test
  void thePictureTakesEachPolicysClasses() {
    open(report);

    // The first 100 blocks are below the threshold, and the other 900 of the first pass a scan.
    assertThat(legendFor("race")).isEqualTo("looping 90.0% sequential 9.0% other 1.0%");
    String race = pixels("#picture-plot");
    assertThat(legendFor("cap")).isEqualTo("repeatedly 90.0% once 9.0% unidentified 1.0%");
    // The periods of 500 that end at 500 and 1,000 hold no known block.
    assertThat(legendFor("dear")).isEqualTo("looping 85.0% sequential 10.0% undetected 5.0%");
    page.waitForCondition(() -> !pixels("#picture-plot").equals(race));
  }

  @Test
  void eachPolicyShowsItsStateBesideItsHitRatio() {
    open(report);
    assertThat(page.locator("#inside-policy option").allInnerTexts())
        .containsExactly("race", "cap", "dear", "clock-pro", "arc", "ubm");

    page.selectOption("#inside-policy", "race");
    assertThat(text("#inside-summary")).startsWith("With 2 MiB it hits").endsWith("lru 0.0%.");
    assertThat(pointAt(0.025))
        .isEqualTo(
            "References 201 to 300: race hits 0.0%; lru hits 0.0%; sequential 40.0%; looping 0.0%;"
                + " other 20.0%");
    assertThat(pointAt(0.995)).contains("References 9,901 to 10,000", "looping 100.0%");

    page.selectOption("#inside-policy", "dear");
    assertThat(pointAt(0.075)).endsWith("process 0 sequential");
    assertThat(pointAt(0.5)).endsWith("process 0 looping");
    assertThat(page.locator("#inside .uplot").count()).isEqualTo(2);

    page.selectOption("#inside-policy", "clock-pro");
    assertThat(pointAt(0.075)).endsWith("cold 1.0%; hot 99.0%; cold target 1.0%");
    String both = pixels("#inside-charts > div:last-child");
    page.getByLabel("hot").uncheck();
    page.waitForCondition(() -> !pixels("#inside-charts > div:last-child").equals(both));

    page.reload();
    page.waitForSelector("main[aria-busy=false]");
    assertThat(text("#inside-legend")).contains("cold target");
  }

  @Test
  void aTraceTooShortForIntervalsHasNoSuchSection() throws IOException {
    open(quickReport(Samples.oneRead(folder)));

    assertThat(page.isVisible("#inside")).isFalse();
    assertThat(page.isVisible("nav a[href='#inside']")).isFalse();
  }

  private String legendFor(String policy) {
    page.selectOption("#colour-by", policy);
    return text("#picture-legend").strip().replaceAll("\\s+", " ");
  }

  private String pointAt(double share) {
    page.locator("#inside-charts").scrollIntoViewIfNeeded();
    BoundingBox box = page.locator("#inside-charts .u-over").last().boundingBox();
    page.mouse().move(box.x + share * box.width, box.y + box.height / 2);
    return text("#inside-readout");
  }
}
