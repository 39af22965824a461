package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static dev.iotrail.analysis.internal.findings.Found.figure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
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
                + " hit 96.7% of the time, not 80.0%.");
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
      for (int pass = 0; pass < 5; pass++) {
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
    SyntheticTrace trace = rounds((each, round) -> {}).scan(AUDIT, "/d/old", 3000, BLOCK);

    assertThat(Found.only(trace, "re-reads").text())
        .startsWith("Shop.lookUp")
        .contains("96.7% of those blocks were read before", "An LRU cache of 800 KiB");
  }

  private static SyntheticTrace rounds(ObjIntConsumer<SyntheticTrace> between) {
    List<Integer> hot = new ArrayList<>(IntStream.range(0, 200).boxed().toList());
    Collections.shuffle(hot, new Random(1));
    SyntheticTrace trace = new SyntheticTrace();
    for (int round = 0; round < 6; round++) {
      for (int pass = 0; pass < 5; pass++) {
        hot.forEach(block -> trace.readBlock(LOOK_UP, "/d/hot", block));
      }
      between.accept(trace, round);
    }
    return trace;
  }
}
