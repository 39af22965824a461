package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import org.junit.jupiter.api.Test;

/** Why no cache would help, in words that agree with the trace's totals. */
class MemoryAnswerTest {
  private static final String SITE = "a.App.run:1";

  private final SyntheticTrace trace = new SyntheticTrace();

  private String reason() {
    MemoryAnswer answer = trace.diagnose().memory();
    assertThat(answer.helps()).isFalse();
    assertThat(answer.text()).startsWith("No cache would help: ");
    return answer.text();
  }

  @Test
  void aTraceWithoutReadsMayReadThroughMaps() {
    trace.add(TraceOp.MAP, SITE, "/a", 0, BLOCK);
    assertThat(trace.diagnose().memory().text()).startsWith("The trace cannot say");
  }

  @Test
  void mappedAccessesHaveACurveButGainNothingFromTheLiveCache() {
    for (int i = 0; i < 5000; i++) {
      trace.add(TraceOp.MAP_READ, SITE, "/a", (long) (i % 500) * BLOCK, BLOCK);
    }
    MemoryAnswer answer = trace.diagnose().memory();
    assertThat(answer.helps()).isFalse();
    assertThat(answer.text())
        .contains(
            "cannot serve mapped files",
            "knee at 2 MiB (90.0% hits)",
            "true hit ratios are higher");
  }

  @Test
  void readsAtTheEndOfAFileAreStillReads() {
    trace.scan(SITE, "/a", 30, 0);
    assertThat(reason()).contains("30 reads, but no byte was read");
  }

  @Test
  void soAreReadsOfWhatWasJustWritten() {
    for (int block = 0; block < 30; block++) {
      trace
          .add(TraceOp.WRITE, SITE, "/a", (long) block * BLOCK, BLOCK)
          .readBlock(SITE, "/a", block);
    }
    assertThat(reason()).contains("every read stays in the block that was just used");
  }

  @Test
  void fewReadsThatAllComeBackAreTooFewAndNotTooRare() {
    trace.add(TraceOp.WRITE, SITE, "/a", 0, 60 * BLOCK).scan(SITE, "/a", 60, BLOCK);
    assertThat(reason())
        .contains("too little to save", "60 block reads")
        .doesNotContain("came back");
  }

  @Test
  void repeatsThatAreLeftOutAreCounted() {
    trace.scan(SITE, "/a", 40, BLOCK / 4);
    assertThat(reason()).contains("of 10 block reads, none came back", "leaves out 30 reads");
  }

  @Test
  void aScanWithAFewReturnsSaysHowFew() {
    trace.scan(SITE, "/a", 997, BLOCK).scan(SITE, "/a", 3, BLOCK);
    assertThat(reason()).contains("of 1,000 block reads, only 3 came back");
  }
}
