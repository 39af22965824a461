package dev.iotrail.analysis.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import org.junit.jupiter.api.Test;

class SlowReadersTest {
  private final SyntheticTrace trace =
      new SyntheticTrace().scan("a.Backup.copy:5", "/d/big", 100, 1 << 20);

  @Test
  void aReaderWithMostOfTheTimeAndFewOfTheBytesIsFound() {
    for (int i = 0; i < 500; i++) {
      trace.add(TraceOp.READ, "a.Remote.get:8", "/nfs/far", 1_000_000L * i, 4096, 2_000_000);
    }

    assertThat(Found.only(trace, "slow-reader").text())
        .startsWith("Remote.get(Remote.java:8) spends 1.0 s on far: 97.9% of all I/O time");
  }

  @Test
  void oneStalledCallIsNoFinding() {
    trace.scan("a.Index.load:8", "/d/index", 500, 4096);
    trace.add(TraceOp.READ, "a.Index.load:8", "/d/index", 500 * 4096, 4096, 3_000_000_000L);

    assertThat(Found.all(trace)).isEmpty();
  }
}
