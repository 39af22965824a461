package dev.iotrail.cli.internal.info;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class InfoTextTest {
  @Test
  void eachReaderIsFirstByItsOwnMeasure() throws IOException {
    SyntheticTrace trace = new SyntheticTrace().scan("a.Backup.copy:5", "/d/big", 100, 1 << 20);
    for (int i = 0; i < 500; i++) {
      trace.add(TraceOp.READ, "a.Remote.get:8", "/nfs/far", 1_000_000L * i, 4096, 2_000_000);
    }
    StringWriter out = new StringWriter();
    InfoText.print(trace.diagnose(), out);

    assertThat(out.toString())
        .containsPattern("by bytes\n.*\n.*Backup.copy:5\n")
        .containsPattern("by time\n.*\n.*Remote.get:8\n");
  }
}
