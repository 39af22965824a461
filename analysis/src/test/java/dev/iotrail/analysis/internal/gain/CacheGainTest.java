package dev.iotrail.analysis.internal.gain;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static dev.iotrail.analysis.internal.SyntheticTrace.DEVICE_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.findings.MemoryAnswer;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CacheGainTest {
  private static final String SITE = "a.Store.get:1";
  private static final int HOT = 1000;

  private final SyntheticTrace trace = new SyntheticTrace().warm();

  private void lookUpsFromTheDevice(int count) {
    IntStream.range(0, count).forEach(i -> trace.readFromDevice(SITE, "/d/hot", i * 7L % HOT));
  }

  private MemoryAnswer answer() {
    return trace.diagnose().memory();
  }

  @Test
  void reReadsFromTheDeviceGetACacheThatHoldsThemAndLeavesAScanOut() {
    lookUpsFromTheDevice(50_000);
    trace.scan("a.Backup.copy:1", "/d/big", 100, 1 << 20);

    Recommendation cache = answer().recommendation().orElseThrow();

    assertThat(cache.bytes()).isEqualTo(1024L * BLOCK);
    assertThat(cache.includes()).containsExactly("/d/hot");
    assertThat(cache.hitRatio()).isEqualTo(0.98);
    long served = 49_000 * DEVICE_NANOS;
    assertThat(cache.savingNanos()).isBetween(served * 3 / 4, served - AgentCost.START);
  }

  @Test
  void theSameHitsOnWhatLinuxHasGetNone() {
    IntStream.range(0, 50_000).forEach(i -> trace.readBlock(SITE, "/d/hot", i * 7L % HOT));

    MemoryAnswer answer = answer();

    assertThat(answer.helps()).isFalse();
    assertThat(answer.gain().orElseThrow().savingNanos()).isNegative();
    assertThat(answer.text()).contains("the live cache itself would cost more", "98.0% hits");
  }

  @Test
  void aRunTooShortToPayForTheAgentsStartGetsNone() {
    lookUpsFromTheDevice(3000);

    assertThat(answer().helps()).isFalse();
  }

  @Test
  void anUncachedScanInSmallReadsGetsReadAhead() {
    IntStream.range(0, 50_000).forEach(block -> trace.readFromDevice(SITE, "/d/log", block));

    assertThat(answer().recommendation().orElseThrow().options()).containsKey("read-ahead");
  }

  @Test
  void aFileThatTheProgramWritesKeepsItsBytesOnlyAsTheirSoleWriter() {
    trace.add(TraceOp.WRITE, "a.Store.put:2", "/d/hot", 0, BLOCK);
    lookUpsFromTheDevice(50_000);

    Recommendation cache = answer().recommendation().orElseThrow();

    assertThat(cache.options()).containsKey("sole-writer");
    assertThat(cache.notes()).anyMatch(note -> note.contains("only if no other process writes"));
  }

  @Test
  void pagesThatAreWrittenAndReadBackAreServedToo() {
    for (int i = 0; i < 30_000; i++) {
      long page = i * 7L % HOT;
      trace
          .readFromDevice(SITE, "/d/hot", page)
          .add(TraceOp.WRITE, "a.Store.put:2", "/d/hot", page * BLOCK, BLOCK);
    }

    Recommendation cache = answer().recommendation().orElseThrow();

    assertThat(cache.savingNanos()).isGreaterThan(20_000 * DEVICE_NANOS);
  }

  @Test
  void theCacheFitsUnderTheMemoryLimit() {
    lookUpsFromTheDevice(50_000);
    trace.recorded(new ProcessSample(1, 0, 0, 0, 0, 0, 103 << 20, 100 << 20, false, false));

    assertThat(answer().recommendation()).isEmpty();
  }
}
