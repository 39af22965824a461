package dev.iotrail.analysis.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.cli.internal.info.InfoText;
import dev.iotrail.trace.Op;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class SlowReadersTest {
  private final SyntheticTrace trace =
      new SyntheticTrace().scan("a.Backup.copy:5", "/d/big", 100, 1 << 20);

  @Test
  void eachReaderIsFirstByItsOwnMeasure() throws IOException {
    for (int i = 0; i < 500; i++) {
      trace.add(Op.READ, "a.Remote.get:8", "/nfs/far", 1_000_000L * i, 4096, 2_000_000);
    }
    StringWriter out = new StringWriter();
    InfoText.print(trace.diagnose(), out);

    assertThat(Found.only(trace, "slow-reader").text())
        .startsWith("Remote.get(Remote.java:8) spends 1.0 s on far: 97.9% of all I/O time");
    assertThat(out.toString())
        .containsPattern("by bytes\n.*\n.*Backup.copy:5\n")
        .containsPattern("by time\n.*\n.*Remote.get:8\n");
  }

  @Test
  void oneStalledCallIsNoFinding() {
    trace.scan("a.Index.load:8", "/d/index", 500, 4096);
    trace.add(Op.READ, "a.Index.load:8", "/d/index", 500 * 4096, 4096, 3_000_000_000L);

    assertThat(Found.all(trace)).isEmpty();
  }
}
