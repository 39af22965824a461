package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said of the calls of a JNI library, whose innermost Java frame has no line. */
class JniCallsTest {
  private static final String STEP = "org.sqlite.core.NativeDB.step:0 a.Shop.save:12";
  private static final String JDK_READ = "java.io.RandomAccessFile.read:0 a.Shop.save:12";
  private static final long MIB = 1 << 20;

  @Test
  void aJournalForEachTransactionIsAMatterOfSyncs() {
    SyntheticTrace trace = new SyntheticTrace().warm();
    for (int row = 0; row < 200; row++) {
      trace.add(TraceOp.OPEN, STEP, "/d/db-journal", 0, 0);
      trace.add(TraceOp.WRITE, STEP, "/d/db-journal", 0, BLOCK);
      trace.add(TraceOp.SYNC, STEP, "/d/db-journal", 0, 0, 1_000_000);
      trace.add(TraceOp.WRITE, STEP, "/d/db", 0, BLOCK);
      trace.add(TraceOp.SYNC, STEP, "/d/db", 0, 0, 1_000_000);
      trace.add(TraceOp.CLOSE, STEP, "/d/db-journal", 0, 0);
      trace.add(TraceOp.DELETE, STEP, "/d/db-journal", 0, BLOCK);
    }

    assertThat(trace.diagnose().findings())
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.kind()).isEqualTo("frequent-syncs");
              assertThat(finding.text())
                  .startsWith("Shop.save(Shop.java:12)")
                  .contains("400 syncs");
              assertThat(finding.advice()).contains("Commit many changes together");
            });
  }

  @ParameterizedTest
  @CsvSource({
    "librocksdbjni.so.rocksdb::File::Sync:0 [thread].rocksdb:high:0, on the thread rocksdb:high, Flush less often",
    "org.rocksdb.RocksDB.put:0 a.Shop.save:12, Shop.save, WriteBatch",
    "org.apache.kafka.streams.state.Checkpoint.write:1 a.Shop.save:12, Shop.save, commit.interval.ms"
  })
  void theAdviceOnSyncsFitsWhoMakesThem(String stack, String subject, String advice) {
    SyntheticTrace trace = new SyntheticTrace().warm();
    for (int i = 0; i < 200; i++) {
      trace.add(TraceOp.WRITE, stack, "/d/log", 100L * i, 100);
      trace.add(TraceOp.SYNC, stack, "/d/log", 0, 0, 1_000_000);
    }

    Finding first = trace.diagnose().findings().get(0);
    assertThat(first.text()).contains(subject);
    assertThat(first.advice()).contains(advice);
  }

  @Test
  void theLiveCacheIsNotRecommendedForReadsThatItCannotAnswer() {
    assertThat(slowRereads(JDK_READ).helps()).isTrue();
    assertThat(slowRereads(STEP).helps()).isFalse();
    assertThat(slowRereads(STEP).answer()).contains("cannot serve native code's reads");
  }

  @ParameterizedTest
  @CsvSource({
    "org.sqlite.core.NativeDB, step, true",
    "[native], downcall, true",
    "Shop.lookUp, '', false",
    "cscope, read_block+0x2f, false",
    "cscope, 0x40a379, false",
    "iotrail, (other call sites), false"
  })
  void aLabelOrAnotherToolsFrameIsNoJniCall(String type, String method, boolean jni) {
    Context context = new Context(0, 1, List.of(new Frame(type, method, "", 0)));

    assertThat(StackFrames.isJniCall(context)).isEqualTo(jni);
  }

  @Test
  void steeringIsRecommendedWithTheOptionThatItNeeds() {
    ProcessSample end = new ProcessSample(1, 0, 0, 0, 0, 0, 110 * MIB, 100 * MIB, false, false);
    SyntheticTrace trace = new SyntheticTrace().recorded(end);
    for (long block = 0; block < 30 * 3072; block++) {
      boolean waits = block % 32 == 0;
      long offset = block % 3072 * BLOCK;
      trace.add(
          TraceOp.READ,
          STEP,
          "/d/db",
          offset,
          BLOCK,
          waits ? 2_000_000 : 900,
          waits ? 32 * BLOCK : 0);
    }

    assertThat(trace.diagnose().memory().recommendation().orElseThrow().options())
        .isEqualTo(Map.of("native", "true"));
  }

  private static MemoryAnswer slowRereads(String stack) {
    SyntheticTrace trace = new SyntheticTrace();
    for (long i = 0; i < 20_000; i++) {
      trace.add(TraceOp.READ, stack, "/d/db", i * 7 % 500 * BLOCK, BLOCK, 500_000);
    }
    return trace.diagnose().memory();
  }
}
