package dev.iotrail.analysis.internal.compare;

import static dev.iotrail.analysis.internal.compare.Runs.compare;
import static dev.iotrail.analysis.internal.compare.Runs.run;
import static dev.iotrail.analysis.internal.compare.Runs.times;
import static dev.iotrail.trace.TraceOp.READ;
import static dev.iotrail.trace.TraceOp.STAT;
import static dev.iotrail.trace.TraceOp.SYNC;
import static dev.iotrail.trace.TraceOp.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.findings.Finding;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.trace.TraceOp;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  @ParameterizedTest
  @CsvSource({
    "a.Store.save:10, a.Store.save:57",
    "a.Store.lambda$save$0:10, a.Store.lambda$save$4:12",
    "a.Store$1.run:10, a.Store$3.run:10",
    "org.h2.File.read:9 a.Store.save:10, org.h2.File.read:11 a.Store.save:20 a.Main.main:3",
    "a.Store$MockitoMock$x7Yq.save:0, a.Store$MockitoMock$Pq0z.save:0"
  })
  void aCallSiteIsTheSameAfterAnEdit(String before, String after) {
    Comparison comparison = compare(times(run(), 5, READ, before), times(run(), 5, READ, after));
    assertThat(comparison.sites()).hasSize(1);
    assertThat(comparison.leading(comparison.sites().get(0).change())).isEmpty();
  }

  @Test
  void theLargestChangeComesFirstInEitherDirection() {
    SyntheticTrace before = times(times(run(), 900, READ, "a.A.fewer:1"), 5000, READ, "a.A.same:2");
    SyntheticTrace after = times(times(run(), 100, READ, "a.A.fewer:1"), 5000, READ, "a.A.same:2");
    times(times(after, 10, SYNC, "a.A.syncs:3"), 20, WRITE, "a.A.writes:4");

    Comparison comparison = compare(before, after);

    assertThat(comparison.sites())
        .extracting(site -> site.name(Metric.CALLS, 80))
        .containsExactly("A.syncs:3", "A.fewer:1", "A.writes:4", "A.same:2");
    assertThat(comparison.operations())
        .extracting(OperationChange::op)
        .containsExactly(SYNC, READ, WRITE);
  }

  @Test
  void namesTheNewLineOfAMethodWhoseOtherLinesMoved() {
    SyntheticTrace before = times(run(), 50, SYNC, "a.Log.commit:10");
    SyntheticTrace after =
        times(times(run(), 50, SYNC, "a.Log.commit:15"), 20, SYNC, "a.Log.commit:12");
    assertThat(regressions(before, after)).containsExactly("syncs Log.commit:12");
  }

  @Test
  void namesBothLinesIfEitherCouldBeTheNewOne() {
    SyntheticTrace before = times(run(), 50, SYNC, "a.Log.commit:10");
    SyntheticTrace after =
        times(times(run(), 50, SYNC, "a.Log.commit:12"), 50, SYNC, "a.Log.commit:15");
    assertThat(regressions(before, after)).containsExactly("syncs Log.commit:12 or Log.commit:15");
  }

  @Test
  void namesTheCallerThatBroughtTheChange() {
    SyntheticTrace before = times(run(), 50, SYNC, "a.Disk.flush:5 a.Log.commit:10");
    SyntheticTrace after = times(run(), 50, SYNC, "a.Disk.flush:6 a.Log.commit:11");
    times(after, 30, SYNC, "a.Disk.flush:6 a.Audit.note:77");
    assertThat(regressions(before, after)).containsExactly("syncs Disk.flush:6 < Audit.note:77");
  }

  @ParameterizedTest
  @CsvSource({"1200, 0", "1201, 1", "10, 0"})
  void onlyGrowthBeyondTheLimitFails(int stats, int failures) {
    assertThat(
            regressions(times(run(), 1000, STAT, "a.A.b:1"), times(run(), stats, STAT, "a.A.b:1")))
        .hasSize(failures);
  }

  @Test
  void oneSyncInANewPlaceFailsAmongAThousand() {
    SyntheticTrace after =
        times(times(run(), 1000, SYNC, "a.Log.commit:1"), 1, SYNC, "a.Ui.draw:9");
    assertThat(regressions(times(run(), 1000, SYNC, "a.Log.commit:1"), after))
        .containsExactly("syncs Ui.draw:9");
  }

  @Test
  void aCallSitesGrowthFailsWhereTheTotalHidesItButNotIfItIsSlight() {
    Function<Integer, SyntheticTrace> probing =
        stats -> times(times(run(), 5000, STAT, "a.A.big:1"), stats, STAT, "a.A.probe:2");
    assertThat(regressions(probing.apply(10), probing.apply(500)))
        .containsExactly("stats A.probe:2");
    assertThat(regressions(probing.apply(10), probing.apply(50))).isEmpty();
  }

  @Test
  void aRenamedMethodPasses() {
    assertThat(
            regressions(
                times(run(), 500, SYNC, "a.Log.commit:1"),
                times(run(), 500, SYNC, "a.Journal.flush:1")))
        .isEmpty();
  }

  @Test
  void timesDeviceBytesAndMappedAccessesAreNotJudged() {
    SyntheticTrace before = run().add(READ, "a.A.b:1", "/f", 0, 10, 1000, 0);
    SyntheticTrace after = run().add(READ, "a.A.b:1", "/f", 0, 10, 900_000_000, 1 << 20);
    times(after, 500, TraceOp.MAP_READ, "a.A.c:2");
    assertThat(regressions(before, after)).isEmpty();
  }

  @Test
  void whatOnlyOneTraceCouldSeeIsNotCompared() {
    SyntheticTrace before = times(new SyntheticTrace(), 5, READ, "a.A.b:1");
    SyntheticTrace after = times(times(run(), 5, READ, "a.A.b:1"), 500, STAT, "a.A.c:2");
    assertThat(regressions(before, after)).isEmpty();
    assertThat(compare(before, after).caveats()).anyMatch(text -> text.contains("stats, listings"));
  }

  @Test
  void findingsComeGoAndStay() {
    SyntheticTrace before =
        run().scan("a.A.fixed:1", "/a", 50_000, 1).scan("a.A.kept:2", "/b", 50_000, 1);
    SyntheticTrace after =
        run().scan("a.A.fixed:1", "/a", 7, 8192).scan("a.A.kept:9", "/b", 50_000, 1);
    after.scan("z.Z.broken:3", "/c", 50_000, 1);

    FindingChanges findings = compare(before, after).findings();

    assertThat(names(findings.went())).containsExactly("A.fixed:1");
    assertThat(names(findings.stayed())).containsExactly("A.kept:9");
    assertThat(names(findings.came())).containsExactly("Z.broken:3");
  }

  @Test
  void aFindingHasNotGoneJustBecauseTheSameCallsWereQuicker() {
    SyntheticTrace after = run().add(SYNC, "z.Z.slow:1", "/z", 0, 0, 100_000_000_000L);
    for (int call = 0; call < 50_000; call++) {
      after.add(READ, "a.A.kept:2", "/b", call, 1, 1);
    }
    assertThat(after.diagnose().findings()).isEmpty();

    FindingChanges findings = compare(run().scan("a.A.kept:2", "/b", 50_000, 1), after).findings();

    assertThat(findings.went()).isEmpty();
    assertThat(names(findings.stayed())).containsExactly("A.kept:2");
  }

  @ParameterizedTest
  @CsvSource({
    "100,120,+20%",
    "100,2500,x25",
    "0,3,new",
    "3,0,gone",
    "100000,1,-99.9%",
    "100000,100001,+0.1%",
    "4,4,''"
  })
  void saysHowMuchAFigureChanged(long before, long after, String words) {
    assertThat(Change.inWords(before, after)).isEqualTo(words);
  }

  private static List<String> names(List<Finding> findings) {
    return findings.stream().map(finding -> finding.culprit().name().brief(80)).toList();
  }

  private static List<String> regressions(SyntheticTrace before, SyntheticTrace after) {
    return Regression.find(compare(before, after), new BigDecimal("0.2")).stream()
        .map(each -> each.metric().label() + " " + each.culprits().get(0).name(each.metric(), 80))
        .toList();
  }
}
