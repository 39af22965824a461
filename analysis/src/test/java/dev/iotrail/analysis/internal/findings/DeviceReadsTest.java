package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static dev.iotrail.analysis.internal.findings.Found.figure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeviceReadsTest {
  private static final long WINDOW = 32 * BLOCK;

  private final SyntheticTrace trace = new SyntheticTrace().warm();

  @Test
  void scatteredFaultsThatEachReadAWindow() {
    for (long window = 0; window < 200; window++) {
      trace.add(
          TraceOp.MAP_READ,
          "a.Index.get:4",
          "/d/index",
          window * 37 % 200 * WINDOW,
          BLOCK,
          500_000,
          WINDOW);
    }

    Finding finding = Found.only(trace, "wasted-read-ahead");

    assertThat(figure(finding, "device_bytes_per_used_byte")).isEqualTo(32);
    assertThat(finding.advice()).contains("FileChannel.read");
  }

  @Test
  void readAheadThatIsUsedIsOnlyCold() {
    for (long block = 0; block < 200 * 32; block++) {
      boolean first = block % 32 == 0;
      trace.add(
          TraceOp.READ,
          "a.Import.run:4",
          "/d/in",
          block * BLOCK,
          BLOCK,
          first ? 500_000 : 2000,
          first ? WINDOW : 0);
    }

    assertThat(Found.only(trace, "cold-reads").text())
        .contains("waits 100 ms for the device to read 25 MiB", "200 of its 6,400 reads");
  }

  @Test
  void uncachedReadsOfOneBlockAreNoReadAhead() {
    IntStream.range(0, 3000).forEach(i -> trace.readFromDevice("a.App.load:1", "/d/in", i / 10));

    assertThat(Found.all(trace))
        .extracting(Finding::kind)
        .isNotEmpty()
        .doesNotContain("wasted-read-ahead");
  }

  @Test
  void aFewColdReadsInALongRunAreNoFinding() {
    IntStream.range(0, 300)
        .forEach(i -> trace.readFromDevice("a.App.load:1", "/d/in", 7L * i).pause(100_000_000));

    assertThat(Found.all(trace)).isEmpty();
  }
}
