package dev.iotrail.agent.internal.cache.freshness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritableMappingsTest implements TimeSource {
  private static final long MILLI = 1_000_000;
  private static final long SECOND = 1000 * MILLI;
  private static final FileStamp OLD = new FileStamp(1, 1, 1);

  private long now = 1000 * SECOND + 1;
  private long readingTakes;
  private int readings;
  private String list =
      """
      7f00-7f02 rw-s 00000000 fe:00 11                         /data/shared
      7f02-7f04 rw-p 00000000 fe:00 12                         /data/private
      7f04-7f06 r--s 00000000 fe:00 13                         /data/read only
      7f06-7f08 rw-p 00000000 00:00 0
      7f08-7f0a rw-s 00000000 00:2f 14                         /data/over lay
      """;
  private final WritableMappings mappings = new WritableMappings(this::open, this, 60 * SECOND);

  @ParameterizedTest
  @CsvSource({
    "11, /another/link, true",
    "12, /data/private, false",
    "13, /data/read only, false",
    "99, /data/over lay, true",
    "99, /data/other, false"
  })
  void onlySharedWritableMappingsCount(long inode, String path, boolean mapped) {
    assertThat(mappings.mayHold(inode, path, OLD)).isEqualTo(mapped);
  }

  @Test
  void oneReadingServesEveryFileThatHasNotChangedSince() {
    mappings.mayHold(1, "/a", OLD);
    now += SECOND;
    mappings.mayHold(2, "/b", OLD);
    assertThat(readings).isEqualTo(1);

    list = "7f00-7f02 rw-s 00000000 fe:00 2 /b";
    assertThat(mappings.mayHold(2, "/b", new FileStamp(1, now - 100 * MILLI, 1))).isTrue();
  }

  @Test
  void aMappingThatSetsNoTimeIsFoundAfterTheInterval() {
    mappings.mayHold(2, "/b", OLD);
    list = "7f00-7f02 rw-s 00000000 00:19 2 /b";
    now += 60 * SECOND;
    assertThat(mappings.mayHold(2, "/b", OLD)).isTrue();
  }

  @Test
  void aChangedFileIsNotServedWhileReadingsWouldTakeTooMuchTime() {
    list = list.repeat(1000);
    readingTakes = 10 * MILLI;
    int served = 0;
    for (int check = 0; check < 100_000; check++) {
      now += MILLI;
      served += mappings.mayHold(2, "/b", new FileStamp(1, now, 1)) ? 0 : 1;
    }
    // 2% of 100 seconds, and the first burst.
    assertThat(readings).isEqualTo(served).isBetween(200, 215);
  }

  @Test
  void pausesDuringShortReadingsDoNotHoldUpTheNext() {
    readingTakes = 300 * MILLI;
    for (int check = 0; check < 5; check++) {
      assertThat(mappings.mayHold(2, "/b", new FileStamp(1, now, 1))).isFalse();
    }
  }

  @Test
  void aListThatCannotBeReadRulesNothingOut() {
    list = null;
    assertThat(mappings.mayHold(2, "/b", OLD)).isTrue();
  }

  private BufferedReader open() throws IOException {
    if (list == null) {
      throw new IOException("Too many open files");
    }
    readings++;
    now += readingTakes;
    return new BufferedReader(new StringReader(list));
  }

  @Override
  public long nanoTime() {
    return now;
  }

  @Override
  public long epochNanos() {
    return now;
  }
}
