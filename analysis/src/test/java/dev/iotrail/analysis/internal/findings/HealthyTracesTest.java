package dev.iotrail.analysis.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HealthyTracesTest {
  private static final String SITE = "a.App.read:1";

  private final SyntheticTrace trace = new SyntheticTrace();
  private final Random random = new Random(1);

  @Test
  void oneBufferedPassNeedsNoCache() {
    Diagnosis diagnosis = trace.scan(SITE, "/d/a", 5000, 8000).diagnose();

    assertThat(diagnosis.findings()).isEmpty();
    assertThat(diagnosis.memory().text()).startsWith("No cache would help");
  }

  @Test
  void writingAFileAndReadingItTwice() {
    for (int i = 0; i < 2000; i++) {
      trace.add(TraceOp.WRITE, "a.App.write:2", "/d/a", 8192L * i, 8192);
    }
    trace.scan(SITE, "/d/a", 2000, 8192).scan(SITE, "/d/a", 2000, 8192);

    assertThat(Found.all(trace)).isEmpty();
    assertThat(trace.diagnose().memory().text())
        .contains("knee at 15.6 MiB (66.7% hits)", "4,000 misses that are first references");
  }

  @Test
  void aFewLookUpsInAFileThatWasReadOnce() {
    trace.scan("a.App.warm:2", "/d/a", 40, 1 << 20);
    random.ints(4000, 0, 10_000).forEach(block -> trace.readBlock(SITE, "/d/a", block));

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void aFewSmallReadsOfAHeader() {
    assertThat(Found.all(trace.scan(SITE, "/d/a", 300, 4).scan("a.App.b:2", "/d/b", 900, 8192)))
        .isEmpty();
  }

  @Test
  void smallReadsThatNoBufferWouldSave() {
    for (int i = 0; i < 20_000; i++) {
      trace.read(SITE, "/d/a", random.nextLong(1L << 34), 100);
      trace.add(TraceOp.OPEN, "a.App.open:2", "/d/tiny" + i, 0, 100);
      trace.read("a.App.open:3", "/d/tiny" + i, 0, 100);
    }
    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void aBackwardWalkThatReadsEachByteOnce() {
    for (int i = 5000; i >= 0; i--) {
      trace.read(SITE, "/d/a", 8192L * i, 8192);
    }
    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void aMergeOfRunsInOneFile() {
    for (int i = 0; i < 3000; i++) {
      for (long run = 0; run < 8; run++) {
        trace.read(SITE, "/d/runs", (run << 24) + 1000L * i, 1000);
      }
    }
    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void readingBackWhatWasJustRewritten() {
    for (int i = 0; i < 5000; i++) {
      trace.readBlock(SITE, "/d/a", 0).add(TraceOp.WRITE, "a.App.write:2", "/d/a", 0, 4096);
    }
    assertThat(Found.all(trace)).isEmpty();
  }
}
