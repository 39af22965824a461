package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The changes in a report of two traces. */
class ReportChangesIT extends BrowserTests {
  @Test
  void twoTracesShowWhatGrewShrankAndStayed() throws IOException {
    Path before = csv("before", Map.of("steady", 50, "fixed", 40, "worse", 10));
    Path after = csv("after", Map.of("steady", 50, "worse", 30));
    open(quickReport(before, after));

    assertThat(column("#changed-operation-table", "Change in calls")).containsExactly("-20%");
    assertThat(text("#changed-site-count")).isEqualTo("2 of 3 changed");
    assertThat(column("#changed-site-table", "Change")).containsExactly("gone", "+200%");
    assertThat(column("#changed-file-table", "File"))
        .containsExactly("/before/<b>fixed", "/after/<b>worse");
    assertThat(frames("grew")).containsExactly("10 calls → 30 calls", "10 calls → 30 calls");
    assertThat(frames("shrank"))
        .containsExactly("100 calls → 80 calls", "40 calls → 0 calls", "40 calls → 0 calls");
    assertThat(frames("same")).hasSize(2);

    page.check("#change-only");
    assertThat(frames("same")).isEmpty();
    page.locator("#change-frames .grew").first().click();
    page.keyboard().press("ArrowDown");
    assertThat(text("#change-readout")).isEqualTo("10 calls → 30 calls: [read]");

    open(quickReport(before));
    assertThat(page.isVisible("#changes")).isFalse();
  }

  private List<String> frames(String fate) {
    return page.locator("#change-frames ." + fate).all().stream()
        .map(frame -> frame.getAttribute("title").replaceAll(":.*", ""))
        .toList();
  }

  private static Path csv(String name, Map<String, Integer> reads) throws IOException {
    StringBuilder text = new StringBuilder("file,offset,length,context\n");
    reads.forEach(
        (site, calls) ->
            text.append(("/" + name + "/<b>" + site + ",0,10," + site + "\n").repeat(calls)));
    return Files.writeString(folder.resolve(name + ".csv"), text);
  }
}
