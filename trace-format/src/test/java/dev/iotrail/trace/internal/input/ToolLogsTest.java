package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.assertRefused;
import static dev.iotrail.trace.internal.Traces.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.internal.Traces.Read;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logs of fio and blkparse, and libCacheSim's lcs. */
class ToolLogsTest {
  private static final long LCS_MAGIC = 0x123456789abcdef0L;

  private static final String BLKPARSE =
      """
      Input file sda.blktrace.0 added
        8,0    1        1     0.000000000   697  A   R 2064 + 8 <- (8,1) 16
        8,0    1        2     0.000001000   697  Q  RA 2064 + 8 [my db]
        8,0    1        3     0.000002000   697  G  RA 2064 + 8 [my db]
        8,0    1        4     0.000003000   697  P   N [my db]
        8,0    1        0     0.000003500     0  m   N cfq697S / insert_request
        8,0    1        5     0.000004000   697  D  RA 2064 + 8 [my db]
        8,0    0        1     0.000905000     0  C  RA 2064 + 8 [0]
      259,3    1        6     1.000000002    12  Q FWS [jbd2]
      259,3    1        7     1.000000003    12  Q WFS 8 + 2 [jbd2]
      259,3    1        8     1.000000004    12  Q  DS 0 + 2048 [fstrim]
        8,0    1        9     1.500000000    55  D   R 36 (12 00 00 00 24 00 ..) [smartd]
      CPU0 (sda):
       Reads Queued:           1,        4KiB\t Writes Queued:           1,        1KiB
      Throughput (R/W): 4KiB/s / 1KiB/s
      """;

  @Test
  void fiosSecondVersionHasWaitsAndItsThirdHasTimes() throws IOException {
    Read two =
        read(
            """
        fio version 2 iolog
        /d/a b add
        /d/a b open
        /d/a b wait 250 0
        /d/a b read 4096 512
        /d/a b trim 0 4096
        /d/a b datasync 4096 0
        fio version 2 iolog
        c write 0 1
        c close
        """);
    assertThat(two.brief())
        .containsExactly(
            "open /d/a b 0+0",
            "read /d/a b 4096+512",
            "sync /d/a b 0+0",
            "write c 0+1",
            "close c 0+0");
    assertThat(two.events().get(1).timeNanos()).isEqualTo(250_000);
    assertThat(two.facts().warnings()).singleElement().asString().contains("trims");
    Read three = read("fio version 3 iolog\n24 f add\n161 f read 61440 4096\n");
    assertThat(three.brief()).containsExactly("read f 61440+4096");
    assertThat(three.events().get(0).timeNanos()).isEqualTo(161_000);
  }

  @ParameterizedTest
  @CsvSource({
    "f read 1, a line must be",
    "f read x 1, field offset",
    "f seek 1 1, field action",
    "f read 0 99999999999999, 64 GiB",
    "f readfio version 2 iolog, several jobs",
    "fio version 4 iolog, version '4'"
  })
  void aBadLineOfFiosIsRefused(String line, String cause) {
    assertRefused("fio version 2 iolog\n" + line + "\n", "line 2", cause);
  }

  @Test
  void blkparsesRequestsCountOnceAndItsDevicesAreFiles() throws IOException {
    Read trace = read(BLKPARSE);
    assertThat(trace.brief())
        .containsExactly("read 8,0 1056768+4096", "sync 259,3 0+0", "write 259,3 4096+1024");
    assertThat(trace.events().get(0).thread().name()).isEqualTo("my db");
    assertThat(trace.events().get(2).timeNanos()).isEqualTo(1_000_000_003);
    assertThat(trace.facts().warnings()).singleElement().asString().contains("discards");
  }

  @Test
  void aTraceThatWasFilteredCountsAtTheEarliestStageThatItHas() throws IOException {
    assertThat(read(BLKPARSE.replaceAll(".* Q .*\n", "")).brief())
        .containsExactly("read 8,0 1056768+4096");
    assertThat(read(BLKPARSE.replaceAll(".* Q  RA.*\n", "")).facts().warnings())
        .anyMatch(warning -> warning.endsWith("8,0 has none"));
    String line = "8,0 1 2 0.000001000 697 Q R 2064 + 8 [db]\n";
    assertRefused(line + line.substring(0, 32), "line 2", "cut short");
    assertRefused(line + "something else\n", "line 2", "not a line of blkparse's");
  }

  @ParameterizedTest
  @ValueSource(strings = {"my db (697)", "my db (697, ...)"})
  void blkparsesStatisticsOfEachProgramAreSkipped(String heading) throws IOException {
    assertThat(read(BLKPARSE.replace("CPU0 (sda):", heading)).brief()).hasSize(3);
  }

  @Test
  void timesToLiveInLcsAreNotIgnoredInSilence() throws IOException {
    ByteBuffer file = lcs(3, 1, 36).putInt(8192 + 12, 100);
    assertThat(read(file.array()).facts().warnings()).isEmpty();
    assertThat(read(file.putInt(8192 + 24, 60).array()).facts().warnings())
        .singleElement()
        .asString()
        .contains("TTL");
  }

  @Test
  void lcsOfVersionOneIsKeys() throws IOException {
    ByteBuffer file = lcs(1, 3, 24);
    for (long key : new long[] {5, -9, 5}) {
      file.putInt(0).putLong(key).putInt(4096).putLong(-1);
    }
    Read whole = read(file.array());
    assertThat(whole.keys()).containsExactly(5L, -9L, 5L);
    assertThat(whole.facts().complete()).isTrue();
    assertThat(read(Arrays.copyOf(file.array(), 8192 + 48)).facts().warnings())
        .singleElement()
        .asString()
        .contains("2 records and its header says 3");
    assertRefused(Arrays.copyOf(file.array(), 1024), "header is cut short");
    assertRefused(lcs(9, 1, 24).array(), "version 9");
  }

  @ParameterizedTest
  @CsvSource({"2, 28", "3, 36", "8, 100"})
  void laterVersionsHaveOperations(int version, int bytes) throws IOException {
    ByteBuffer file = lcs(version, 3, bytes);
    int[] ops = {1, 13, 9};
    for (int i = 0; i < ops.length; i++) {
      int at = 8192 + i * bytes;
      file.putLong(at + 4, 70 + i)
          .putInt(at + 12, ops[i] == 9 ? 0 : 100)
          .putInt(at + (version == 2 ? 16 : 20), 6 << 8 | ops[i]);
    }
    Read trace = read(file.array());
    assertThat(trace.brief())
        .containsExactly("read keys 70+1", "write keys 71+1", "delete keys 72+1");
    assertThat(trace.readers()).containsExactly(6L);
  }

  private static ByteBuffer lcs(int version, int records, int bytes) {
    ByteBuffer file = ByteBuffer.allocate(8192 + records * bytes).order(ByteOrder.LITTLE_ENDIAN);
    file.putLong(LCS_MAGIC).putLong(version).putLong(1).putLong(records);
    return file.position(8184).putLong(LCS_MAGIC);
  }
}
