package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.findings.Found.figure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import org.junit.jupiter.api.Test;

class UnbufferedCallsTest {
  private static final String PARSE = "java.io.FileInputStream.read:1 a.Parser.next:12";

  @Test
  void namesTheLineTheFileTheSizeAndTheCallsSaved() {
    Finding finding =
        Found.only(new SyntheticTrace().scan(PARSE, "/d/in.dat", 20_000, 100), "small-reads");

    // 2,000,000 bytes fill a buffer of 8,192 bytes 245 times.
    assertThat(finding.text())
        .isEqualTo(
            "Parser.next(Parser.java:12) makes 20,000 reads of 100 bytes on average from in.dat."
                + " A buffer of 8 KiB would save 19,755 of these calls.");
  }

  @Test
  void oneLineThroughManyStacksAndFilesBeatsABusierSingleStack() {
    SyntheticTrace trace = new SyntheticTrace().scan("a.Other.load:5", "/d/one", 5000, 10);
    for (int caller = 0; caller < 200; caller++) {
      trace.scan(PARSE + " a.Job.step:" + (caller + 1), "/d/part" + caller, 101, 10);
    }
    Finding first = Found.all(trace).get(0);

    assertThat(first.text()).startsWith("Parser.next(Parser.java:12) makes 20,200 reads");
    assertThat(first.files().files()).isEqualTo(200);
    assertThat(figure(first, "calls_saved")).isEqualTo(20_000);
    assertThat(Found.all(trace).get(1).text()).startsWith("Other.load");
  }

  @Test
  void blamesTheCallerWhenAHelperAlsoDoesLargeReads() {
    SyntheticTrace trace =
        new SyntheticTrace()
            .scan("a.Io.read:3 a.Backup.copy:7 a.Main.main:1", "/d/big", 1000, 65_536)
            .scan("a.Io.read:3 a.Index.load:9 a.Main.main:2", "/d/index", 10_000, 8);

    assertThat(Found.only(trace, "small-reads").text())
        .startsWith("Index.load(Index.java:9), through Io.read(Io.java:3), makes 10,000 reads");
  }

  @Test
  void followsThreadsThatShareAFile() {
    SyntheticTrace trace = new SyntheticTrace();
    for (int i = 0; i < 1024; i++) {
      for (long thread = 0; thread < 8; thread++) {
        trace.onThread(thread).read(PARSE, "/d/in.dat", (thread << 20) + 64L * i, 64);
      }
    }
    assertThat(figure(Found.only(trace, "small-reads"), "calls_saved")).isEqualTo(8 * (1024 - 8));
  }

  @Test
  void findsSmallReadsThatGoBackward() {
    SyntheticTrace trace = new SyntheticTrace();
    for (int offset = 20_000; offset > 0; offset--) {
      trace.read(PARSE, "/d/log", offset, 1);
    }
    assertThat(figure(Found.only(trace, "small-reads"), "calls_saved")).isEqualTo(20_000 - 4);
  }

  @Test
  void findsSmallWritesUnlessEachIsSynced() {
    SyntheticTrace plain = new SyntheticTrace();
    SyntheticTrace synced = new SyntheticTrace();
    for (int i = 0; i < 4096; i++) {
      plain.add(TraceOp.WRITE, "a.Log.append:4", "/d/log", 64L * i, 64);
      synced.add(TraceOp.WRITE, "a.Log.append:4", "/d/log", 64L * i, 64);
      synced.add(TraceOp.SYNC, "a.Log.append:5", "/d/log", 0, 0);
    }
    assertThat(figure(Found.only(plain, "small-writes"), "calls_saved")).isEqualTo(4096 - 32);
    Found.only(synced, "frequent-syncs");
  }
}
