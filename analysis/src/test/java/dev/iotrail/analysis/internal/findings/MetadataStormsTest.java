package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.findings.Found.figure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetadataStormsTest {
  private final SyntheticTrace trace = new SyntheticTrace().warm();

  private void walk(String stack, int paths) {
    IntStream.range(0, paths)
        .forEach(i -> trace.add(TraceOp.STAT, stack, "/d/m" + i + "/pom.xml", 0, 0));
  }

  @Test
  void aTreeThatIsExaminedAgainAndAgain() {
    IntStream.range(0, 20).forEach(pass -> walk("a.Tree.find:3", 500));

    Finding finding = Found.only(trace, "metadata-storm");

    assertThat(finding.text())
        .isEqualTo(
            "Tree.find(Tree.java:3) makes 10,000 stats of 500 distinct paths, such as m0/pom.xml.");
    assertThat(finding.saving().nanos()).isEqualTo(9500 * 2000);
  }

  @Test
  void aLargeFolderThatIsListedAgainAndAgain() {
    IntStream.range(0, 300)
        .forEach(i -> trace.add(TraceOp.LIST, "a.Inbox.next:3", "/d/in", 0, 0, 900_000));

    assertThat(Found.only(trace, "metadata-storm").text())
        .contains("300 listings of 1 distinct path");
  }

  @Test
  void aFewQuestionsAboutEachOfManyFilesAreHealthy() {
    IntStream.range(0, 4).forEach(line -> walk("a.Tree.find:" + (line + 1), 5000));

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void aSearchThatMostlyFindsNothing() {
    IntStream.range(0, 5000)
        .forEach(i -> trace.failedStat("a.Loader.find:2", "/p" + i % 50 + "/" + i / 50));

    assertThat(Found.only(trace, "metadata-storm").advice()).startsWith("List each folder once");
  }

  @Test
  void probingByOpensThatFail() {
    IntStream.range(0, 3000)
        .forEach(i -> trace.add(TraceOp.FAILED_OPEN, "a.Loader.find:2", "/p/" + i % 30, 0, 0));

    Finding finding = Found.only(trace, "failed-opens");

    assertThat(figure(finding, "calls")).isEqualTo(3000);
    assertThat(figure(finding, "distinct_paths")).isEqualTo(30);
  }

  @Test
  void whatALibraryDoesOfItsOwnAccordIsToldOnlyIfItShowsInTheRun() {
    IntStream.range(0, 20)
        .forEach(
            pass -> walk("org.apache.x.Files.check:1 org.apache.x.Api.get:2 a.App.run:3", 500));
    trace.scan("a.Backup.copy:1", "/d/big", 200, 1 << 20);
    assertThat(Found.only(trace, "metadata-storm").advice())
        .startsWith("The calls are a library's (org.apache.x.Api)");

    trace.pause(10_000_000_000L).readBlock("a.App.end:4", "/d/last", 0);

    assertThat(Found.all(trace)).isEmpty();
  }
}
