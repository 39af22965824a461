package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.findings.Found.figure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrequentSyncsTest {
  private static final long MILLI = 1_000_000;

  private final SyntheticTrace trace = new SyntheticTrace().warm();
  private long end;

  private void append(int records, int size) {
    for (int i = 0; i < records; i++, end += size) {
      trace.add(TraceOp.WRITE, "a.Queue.put:4", "/d/queue", end, size);
    }
  }

  private void sync(String stack) {
    trace.add(TraceOp.SYNC, stack, "/d/queue", 0, 0, MILLI);
  }

  @Test
  void syncsComeBeforeFarMoreCallsThatTakeLessTime() {
    for (int i = 0; i < 500; i++) {
      append(1, 200);
      sync("a.Queue.put:5");
    }
    trace.scan("a.Parser.next:1", "/d/in", 50_000, 10);

    List<Finding> findings = Found.all(trace);

    assertThat(findings).extracting(Finding::kind).containsExactly("frequent-syncs", "small-reads");
    // 500 ms of syncs, beside 1 ms of writes and 75.1 ms of reads.
    assertThat(findings.get(0).text())
        .isEqualTo(
            "Queue.put(Queue.java:5) makes 500 syncs of queue, one for every 200 B written. They take 500 ms, 86.8% of all I/O time.");
    assertThat(findings.get(0).saving().nanos()).isBetween(490 * MILLI, 500 * MILLI);
  }

  @Test
  void writesThatEachWaitForTheDeviceAreSyncsToo() {
    for (int i = 0; i < 300; i++) {
      trace.add(TraceOp.WRITE, "a.Wal.add:9", "/d/wal", 100L * i, 100, MILLI);
    }

    Finding finding = Found.only(trace, "frequent-syncs");

    assertThat(figure(finding, "syncs")).isEqualTo(300);
    assertThat(finding.advice()).contains("DSYNC");
  }

  @ParameterizedTest
  @CsvSource({"1, 1048576", "100, 1024"})
  void aSyncForEachBatchIsHealthy(int records, int size) {
    for (int batch = 0; batch < 100; batch++) {
      append(records, size);
      sync("a.Queue.flush:8");
    }

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void soIsASyncEachSecond() {
    for (int second = 0; second < 100; second++) {
      append(1, 200);
      sync("a.Queue.flush:8");
      trace.pause(1000 * MILLI);
    }

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void soIsOneCommitOfManyFiles() {
    for (int file = 0; file < 200; file++) {
      trace.add(TraceOp.WRITE, "a.Index.save:1", "/d/" + file, 0, 2000);
    }
    for (int file = 0; file < 200; file++) {
      trace.add(TraceOp.SYNC, "a.Index.commit:2", "/d/" + file, 0, 0, MILLI);
    }

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void oneSettingThatCuresSeveralPlacesIsOneFinding() {
    for (int i = 0; i < 100; i++) {
      append(1, 200);
      sync("org.apache.kafka.common.record.FileRecords.flush:1 kafka.log.Log.append:3");
      append(1, 200);
      sync("org.apache.kafka.storage.Index.flush:2 kafka.log.Log.append:3");
    }

    Finding finding = Found.only(trace, "frequent-syncs");

    assertThat(finding.advice()).contains("flush.messages");
    assertThat(finding.saving().nanos()).isBetween(190 * MILLI, 200 * MILLI);
  }

  @Test
  void kafkasOwnRaftLogIsLeftAlone() {
    for (int i = 0; i < 100; i++) {
      append(1, 200);
      sync(
          "org.apache.kafka.common.record.FileRecords.flush:1 org.apache.kafka.raft.KafkaRaftClient.poll:3");
    }

    assertThat(Found.all(trace)).isEmpty();
  }

  @Test
  void aLibrarysSyncsNameTheCallerPastItsTimerAndTheLibrarysCure() {
    for (int i = 0; i < 100; i++) {
      append(1, 200);
      sync(
          "org.apache.lucene.util.IOUtils.fsync:1 org.apache.lucene.index.IndexWriter.commit:2 io.micrometer.core.Timer.record:3 a.Catalog.add:40");
    }

    Finding finding = Found.only(trace, "frequent-syncs");

    assertThat(finding.text()).startsWith("Catalog.add(Catalog.java:40), through IOUtils.fsync");
    assertThat(finding.advice()).startsWith("Call IndexWriter.commit less often");
  }
}
