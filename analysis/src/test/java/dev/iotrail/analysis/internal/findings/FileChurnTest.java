package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.findings.Found.figure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Files that are opened, rewritten or made for each item, and their harmless neighbours. */
class FileChurnTest {
  private final SyntheticTrace trace = new SyntheticTrace().warm();

  private void open(String file, long size) {
    trace.add(TraceOp.OPEN, "a.Job.run:1", file, 0, size, 20_000);
  }

  private void close(String file) {
    trace.add(TraceOp.CLOSE, "a.Job.run:9", file, 0, 0);
  }

  private void create(String file, long size) {
    open(file, 0);
    trace.add(TraceOp.WRITE, "a.Job.run:2", file, 0, size, 50_000);
    close(file);
  }

  private void readWhole(String file, long size) {
    open(file, size);
    trace.read("a.Job.run:3", file, 0, size);
    close(file);
  }

  @Test
  void aFileThatIsReadAgainForEachUse() {
    IntStream.range(0, 500).forEach(i -> readWhole("/d/settings", 8192));

    Finding finding = Found.only(trace, "reopening");

    assertThat(finding.text())
        .startsWith(
            "Job.run(Job.java:1) opens settings 500 times, and reads 3.9 MiB from the 8 KiB");
    assertThat(finding.advice()).startsWith("Read it once");
  }

  @Test
  void aLogThatIsOpenedForEachLineIsToBeKeptOpen() {
    for (int i = 0; i < 500; i++) {
      open("/d/log", 50L * i);
      trace.add(TraceOp.WRITE, "a.Job.run:2", "/d/log", 50L * i, 50);
      close("/d/log");
    }

    assertThat(Found.only(trace, "reopening").advice())
        .isEqualTo("Open it once, and keep it open.");
  }

  @Test
  void manyFilesThatAreEachWrittenAndReadOnceAreHealthy() {
    IntStream.range(0, 2000).forEach(i -> create("/d/" + i, 3000));
    IntStream.range(0, 2000).forEach(i -> readWhole("/d/" + i, 3000));

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void aLeakIsAFindingHoweverLittleTimeItTakes() {
    trace.add(TraceOp.READ, "a.Backup.copy:1", "/d/big", 0, 1 << 20, 60_000_000_000L);
    readWhole("/d/other", 10);
    IntStream.range(0, 40).forEach(i -> open("/d/lock", 0));
    close("/d/lock");

    Finding finding = Found.only(trace, "descriptor-leak");

    assertThat(figure(finding, "unclosed")).isEqualTo(39);
  }

  @Test
  void filesThatStayOpenAndInUseAreNoLeak() {
    readWhole("/d/other", 10);
    IntStream.range(0, 300).forEach(i -> open("/d/" + i, 4096));
    trace.pause(1_000_000_000);
    IntStream.range(0, 300).forEach(i -> trace.readBlock("a.Job.run:3", "/d/" + i, 0));

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void alsoWhenTheyAreAllUsedAtOnce() {
    readWhole("/d/other", 10);
    IntStream.range(0, 300).forEach(i -> open("/d/" + i, 4096));
    IntStream.range(0, 300).forEach(i -> trace.readBlock("a.Job.run:3", "/d/" + i, 0));

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void butThoseThatAreNeverUsedAre() {
    readWhole("/d/other", 10);
    IntStream.range(0, 300).forEach(i -> open("/d/" + i, 4096));

    Found.only(trace, "descriptor-leak");
  }

  @Test
  void anEmptyLockFileThatIsOpenedForEachUse() {
    for (int i = 0; i < 500; i++) {
      open("/d/lock", 0);
      close("/d/lock");
    }

    Found.only(trace, "reopening");
  }

  @Test
  void aTemporaryFileMayBeDeletedBeforeItIsWritten() {
    for (int i = 0; i < 100; i++) {
      open("/t/" + i, 0);
      trace
          .addUnlinking("a.Job.run:1", "/t/" + i)
          .add(TraceOp.WRITE, "a.Job.run:2", "/t/" + i, 0, 5000);
      close("/t/" + i);
    }

    Found.only(trace, "temporary-files");
  }

  @Test
  void orNotAtAll() {
    for (int i = 0; i < 100; i++) {
      create("/t/" + i + ".tmp", 5000);
      readWhole("/t/" + i + ".tmp", 5000);
    }

    Found.only(trace, "temporary-files");
  }

  @Test
  void theSegmentsOfALogThatExpireAreNotTemporary() {
    for (int i = 0; i < 100; i++) {
      create("/d/" + i, 500_000);
      if (i >= 5) {
        trace.add(TraceOp.DELETE, "a.Job.run:7", "/d/" + (i - 5), 0, 0);
      }
    }

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void closesThatWereDroppedAreNoLeak() {
    readWhole("/d/other", 10);
    IntStream.range(0, 40).forEach(i -> open("/d/lock", 0));

    assertThat(Found.all(trace.with(new TraceFacts(1, true, 40, 0, 0, true, true, List.of()))))
        .isEmpty();
  }

  @Test
  void aFileThatIsWrittenAnewForEachChange() {
    trace.add(TraceOp.WRITE, "a.Setup.firstState:1", "/d/state", 0, 50_000);
    for (int i = 1; i < 100; i++) {
      trace.add(TraceOp.TRUNCATE, "a.Job.run:1", "/d/state", 0, 0);
      create("/d/state", 50_000);
    }

    Finding finding = Found.only(trace, "whole-file-rewrites");

    assertThat(figure(finding, "bytes_per_kept_byte")).isEqualTo(100);
  }

  @Test
  void alsoThroughARenameWhichMakesOneRowOfThePath() {
    for (int i = 0; i < 100; i++) {
      create("/d/state" + i + ".tmp", 50_000);
      trace.rename("a.Job.run:5", "/d/state" + i + ".tmp", "/d/state");
    }

    assertThat(figure(Found.only(trace, "whole-file-rewrites"), "rewrites")).isEqualTo(100);
    assertThat(trace.diagnose().profile().files())
        .extracting(FileProfile::path)
        .containsExactly("/d/state");
  }

  @Test
  void aTemporaryFileForEachItem() {
    for (int i = 0; i < 100; i++) {
      create("/t/" + i, 5000);
      readWhole("/t/" + i, 5000);
      trace.add(TraceOp.DELETE, "a.Job.run:7", "/t/" + i, 0, 0);
    }

    Finding finding = Found.only(trace, "temporary-files");

    assertThat(figure(finding, "files")).isEqualTo(100);
    assertThat(figure(finding, "bytes_written")).isEqualTo(500_000);
    // For each: two opens, two closes, a write, a read and a delete.
    assertThat(finding.saving().nanos()).isEqualTo(100 * (40_000 + 4000 + 50_000 + 2500 + 2000));
  }

  @Test
  void temporaryFilesThatExistTogetherHoldWhatMemoryCouldNot() {
    IntStream.range(0, 100).forEach(i -> create("/t/" + i, 5000));
    for (int i = 0; i < 100; i++) {
      readWhole("/t/" + i, 5000);
      trace.add(TraceOp.DELETE, "a.Job.run:7", "/t/" + i, 0, 0);
    }

    assertThat(Found.all(trace)).isEmpty();
  }
}
