package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.findings.Found.figure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import org.junit.jupiter.api.Test;

class BufferRefillsTest {
  private static final String TAIL = "a.Tail.previous:30";

  /** 1,000 steps of 100 bytes with a buffer of 8,192 cover 99,900 + 8,192 bytes. */
  private static final int COVERED = 108_092;

  @Test
  void givesTheBytesReadPerDistinctByte() {
    Finding finding = Found.only(walk(new SyntheticTrace(), TAIL, "/d/app.log"), "backward-walk");

    assertThat(figure(finding, "distinct_bytes")).isEqualTo(COVERED);
    assertThat(finding.text())
        .startsWith(
            "Tail.previous(Tail.java:30) walks backward over app.log in 1,000 reads of 8 KiB")
        .endsWith("75.8 bytes read per distinct byte.");
  }

  @Test
  void aSecondWalkAddsNoDistinctBytes() {
    SyntheticTrace trace = walk(new SyntheticTrace(), TAIL + " a.Main.main:1", "/d/app.log");
    walk(trace, TAIL + " a.Main.main:2", "/d/app.log");

    assertThat(figure(Found.only(trace, "backward-walk"), "distinct_bytes")).isEqualTo(COVERED);
  }

  @Test
  void seesAWalkThatReopensItsFileAtEachStep() {
    SyntheticTrace trace = new SyntheticTrace();
    for (int step = 999; step >= 0; step--) {
      trace.add(TraceOp.OPEN, "a.Tail.previous:29", "/d/app.log", 0, COVERED);
      trace.read(TAIL, "/d/app.log", 100L * step, 8192);
    }
    assertThat(figure(Found.only(trace, "backward-walk"), "distinct_bytes")).isEqualTo(COVERED);
  }

  @Test
  void staysExactOverMoreFilesThanItKeepsRangesFor() {
    SyntheticTrace trace = new SyntheticTrace();
    for (int file = 0; file < 3000; file++) {
      for (int step = 9; step >= 0; step--) {
        trace.read(TAIL, "/d/log" + file, 100L * step, 1024);
      }
    }
    assertThat(figure(Found.only(trace, "backward-walk"), "distinct_bytes"))
        .isEqualTo(3000 * (900 + 1024));
  }

  @Test
  void tellsForwardStepsAndStandingStillFromAWalk() {
    SyntheticTrace forward = new SyntheticTrace();
    SyntheticTrace still = new SyntheticTrace();
    for (int step = 0; step < 1000; step++) {
      forward.read(TAIL, "/d/a", 100L * step, 8192);
      still.scan(TAIL, "/d/a", 2, 8192);
    }
    Found.only(forward, "overlapping-reads");
    assertThat(figure(Found.only(still, "repeated-reads"), "bytes_per_distinct_byte"))
        .isEqualTo(1000);
  }

  @Test
  void aFaultInALibraryIsOneFindingThatNamesItsFrame() {
    String input = "org.apache.x.In.fill:1 org.apache.x.In.get:2 ";
    SyntheticTrace trace =
        new SyntheticTrace()
            .scan(input + "org.apache.x.Docs.load:4 a.App.show:9", "/d/b", 900, 8192);
    walk(trace, input + "org.apache.x.Trie.back:3 a.App.byName:7", "/d/names");
    walk(trace, input + "org.apache.x.Trie.back:3 a.App.byTag:8", "/d/tags");

    assertThat(Found.only(trace, "backward-walk").text())
        .startsWith(
            "App.byName(App.java:7) (with 1 other line), through Trie.back(Trie.java:3) and"
                + " In.fill(In.java:1), walks backward over names and 1 other file");
  }

  private static SyntheticTrace walk(SyntheticTrace trace, String stack, String file) {
    for (int step = 999; step >= 0; step--) {
      trace.read(stack, file, 100L * step, 8192);
    }
    return trace;
  }
}
