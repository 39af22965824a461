package dev.iotrail.analysis.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.UnrecordedIo;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final long MILLI = 1_000_000;

  private final SyntheticTrace trace = new SyntheticTrace();

  private static ProcessSample end(long millis, long processorMillis) {
    return new ProcessSample(
        millis * MILLI, processorMillis * MILLI, 0, 0, 0, 0, 0, 0, false, false);
  }

  @Test
  void givesTheShareTheOperationTheCodeAndTheDevice() {
    trace
        .warm()
        .add(TraceOp.WRITE, "a.Log.add:1", "/d/log", 0, 10, 200 * MILLI)
        .add(TraceOp.SYNC, "a.Log.add:2", "/d/log", 0, 0, 600 * MILLI);

    assertThat(trace.recorded(end(1000, 300)).diagnose().verdict())
        .isEqualTo(
            "File I/O took most of the run: 800 ms of 1.0 s (80.0%). Of that time, 75.0% went to syncs (75.0% in Log.add(Log.java:2)), and 75.0% was spent waiting for the device.");
  }

  @Test
  void littleIoIsSaidFirstAndGetsNoCacheButKeepsItsFindings() {
    trace.warm();
    for (int i = 0; i < 20_000; i++) {
      trace.readFromDevice("a.Store.get:1", "/d/db", i * 7L % 1000);
    }

    Diagnosis diagnosis = trace.recorded(end(50_000, 48_000)).diagnose();

    assertThat(diagnosis.verdict())
        .startsWith("File I/O is a small part of this run: 2.0 s of 50.0 s (4.0%).");
    assertThat(diagnosis.memory().helps()).isFalse();
    assertThat(diagnosis.memory().need()).contains("knee");
    assertThat(diagnosis.findings()).extracting(Finding::kind).containsExactly("re-reads");
  }

  @Test
  void anIdleProcessIsCalledThat() {
    assertThat(
            trace
                .warm()
                .readBlock("a.App.run:1", "/d/a", 0)
                .recorded(end(60_000, 500))
                .diagnose()
                .verdict())
        .contains("mostly idle", "no read waited for the device");
  }

  @Test
  void classLoadingCountsThoughItHasNoEvents() {
    UnrecordedIo jars =
        new UnrecordedIo(
            UnrecordedIo.Reason.CLASS_LOADING, "/a.jar", null, 1, 9000, 30 << 20, 0, 90 * MILLI);
    trace.warm().add(TraceOp.READ, "a.App.run:1", "/d/a", 0, 10, 10 * MILLI);

    assertThat(trace.recorded(end(5000, 5000), jars).diagnose().verdict())
        .startsWith(
            "File I/O is a small part of this run: 100 ms of 5.0 s (2.0%). Class loading and jars took 90.0 ms of that");
  }

  @Test
  void whatIsUnknownIsNotCalledNothing() {
    assertThat(trace.readBlock("a.App.run:1", "/d/a", 0).diagnose().verdict())
        .contains("cannot tell which reads reached the device");
    assertThat(
            new SyntheticTrace().untimed().readBlock("a.App.run:1", "/d/a", 0).diagnose().verdict())
        .startsWith("The trace has no durations");
  }
}
