package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static dev.iotrail.analysis.internal.findings.Found.figure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.internal.ProcessSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each of 6 rounds reads 200 hot blocks 5 times, so a flush between rounds costs 5 × 200 hits. */
class FlushingScansTest {
  private static final String LOOK_UP = "a.Store.read:3 a.Shop.lookUp:10";
  private static final String AUDIT = "a.Store.read:3 a.Shop.audit:20";
  private static final int LOST = 1000;

  @Test
  void namesTheScanAndItsCostThoughBothShareAHelper() {
    Finding finding =
        Found.only(
            rounds((trace, round) -> trace.scan(AUDIT, "/d/old" + round, 900, BLOCK)),
            "flushing-scan");

    assertThat(finding.text())
        .isEqualTo(
            "Shop.audit(Shop.java:20), through Store.read(Store.java:3), scans 21.1 MiB of old0 and"
                + " 5 other files in order. In an LRU cache of 800 KiB, that costs 1,000 hits,"
                + " above all to Shop.lookUp(Shop.java:10). Without scans, the other reads would"
                + " hit 96.7% of the time, not 80.0%. The device had to read their blocks again 1,000 times.");
  }

  @Test
  void aRecurringScanOfOneFileFlushesToo() {
    SyntheticTrace trace = rounds((each, round) -> each.scan(AUDIT, "/d/old", 100, 65_536));

    assertThat(figure(Found.only(trace, "flushing-scan"), "lost_hits")).isEqualTo(LOST);
  }

  @Test
  void aScanInOverlappingReadsIsStillAScan() {
    SyntheticTrace trace =
        rounds(
            (each, round) ->
                IntStream.range(0, 1500)
                    .forEach(i -> each.read(AUDIT, "/d/old" + round, 2300L * i, 3072)));

    assertThat(figure(Found.only(trace, "flushing-scan"), "lost_hits")).isEqualTo(LOST);
  }

  @Test
  void twoScansThatWouldEachFlushItShareTheCost() {
    List<Finding> findings =
        Found.all(
            rounds(
                (trace, round) ->
                    trace
                        .scan("a.Backup.copy:5", "/d/copy" + round, 1000, BLOCK)
                        .scan(AUDIT, "/d/old" + round, 3000, BLOCK)));

    assertThat(findings)
        .extracting(finding -> finding.culprit().name().outermost())
        .containsExactly("Shop.audit(Shop.java:20)", "Backup.copy(Backup.java:5)");
    assertThat(figure(findings.get(0), "lost_hits")).isBetween(700.0, 800.0);
    assertThat(findings.stream().mapToDouble(each -> figure(each, "lost_hits")).sum())
        .isEqualTo(LOST);
  }

  @Test
  void aHotSetThatIsItselfReadInOrderIsTheVictim() {
    SyntheticTrace trace = new SyntheticTrace();
    for (int round = 0; round < 6; round++) {
      IntStream.range(0, 200).forEach(block -> trace.readFromDevice(LOOK_UP, "/d/hot", block));
      for (int pass = 1; pass < 5; pass++) {
        trace.scan(LOOK_UP, "/d/hot", 200, BLOCK);
      }
      trace.scan(AUDIT, "/d/old", 900, BLOCK);
    }
    Finding finding = Found.only(trace, "flushing-scan");

    assertThat(finding.text()).startsWith("Shop.audit");
    assertThat(figure(finding, "lost_hits")).isEqualTo(LOST);
  }

  @Test
  void aScanAfterTheLastLookUpCostsNothing() {
    SyntheticTrace trace =
        rounds(new SyntheticTrace().warm(), 0, (each, round) -> {})
            .scan(AUDIT, "/d/old", 3000, BLOCK);

    assertThat(Found.only(trace, "re-reads").text())
        .startsWith("Shop.lookUp")
        .contains("96.7% of those blocks were read before", "An LRU cache of 800 KiB");
  }

  @Test
  void nothingIsFlushedWhileLinuxKeepsItAllOrTheTraceCannotTell() {
    for (SyntheticTrace trace :
        List.of(
            new SyntheticTrace().warm(), new SyntheticTrace(), new SyntheticTrace().untimed())) {
      assertThat(Found.all(rounds(trace, 0, FlushingScansTest::audit)))
          .extracting(Finding::kind)
          .containsExactly("re-reads");
    }
  }

  @Test
  void aMemoryLimitBelowTheWorkingSetIsEvidenceToo() {
    ProcessSample end =
        new ProcessSample(1, 0, 0, 0, 0, 0, (100 << 20) + 500 * BLOCK, 100 << 20, false, false);

    Finding finding =
        Found.only(
            rounds(new SyntheticTrace().recorded(end), 0, FlushingScansTest::audit),
            "flushing-scan");

    assertThat(figure(finding, "cache_bytes")).isEqualTo(500 * BLOCK);
    assertThat(figure(finding, "lost_hits")).isEqualTo(LOST);
  }

  @Test
  void whereNothingIsCachedTheReReadsComeFirstAndTheScanIsAWarning() {
    assertThat(Found.all(rounds(new SyntheticTrace().warm(), 5, FlushingScansTest::audit)))
        .extracting(Finding::title)
        .containsExactly(
            "The same data is read many times", "A scan would flush the hot set from a cache");
  }

  private static void audit(SyntheticTrace trace, int round) {
    trace.scan(AUDIT, "/d/old" + round, 900, BLOCK);
  }

  private static SyntheticTrace rounds(ObjIntConsumer<SyntheticTrace> between) {
    return rounds(new SyntheticTrace().warm(), 1, between);
  }

  /** The first {@code coldPasses} of each round reach the device. */
  private static SyntheticTrace rounds(
      SyntheticTrace trace, int coldPasses, ObjIntConsumer<SyntheticTrace> between) {
    List<Integer> hot = new ArrayList<>(IntStream.range(0, 200).boxed().toList());
    Collections.shuffle(hot, new Random(1));
    for (int round = 0; round < 6; round++) {
      for (int pass = 0; pass < 5; pass++) {
        for (int block : hot) {
          if (pass < coldPasses) {
            trace.readFromDevice(LOOK_UP, "/d/hot", block);
          } else {
            trace.readBlock(LOOK_UP, "/d/hot", block);
          }
        }
      }
      between.accept(trace, round);
    }
    return trace;
  }
}
