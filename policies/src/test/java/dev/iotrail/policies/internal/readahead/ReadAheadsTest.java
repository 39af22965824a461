package dev.iotrail.policies.internal.readahead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.iotrail.policies.contract.Footprint;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every expected window is worked out from the rules in docs/read-ahead-algorithms.md. */
class ReadAheadsTest {
  @ParameterizedTest
  @CsvSource({
    "linux-2.4, 0:1-3 1:4-9 4:10-21 10:22-45 22:46-77 46:78-99",
    "linux,     0:1-3 1:4-11 4:12-27 12:28-59 28:60-91 60:92-99",
    "iprp-2.4,  3:4-6 4:7-12 7:13-24 13:25-48 25:49-80 49:81-99",
    "iprp,      3:4-6 4:7-14 7:15-30 15:31-62 31:63-94 63:95-99",
    "context,   3:4-6 4:7-14 7:15-30 15:31-62 31:63-94 63:95-99"
  })
  void aScanDoublesItsWindowUpToTheFilesEnd(String name, String windows) {
    assertThat(new Disk(name).open(0, 100, 0).scan(0, 99).windows).isEqualTo(split(windows));
  }

  @ParameterizedTest
  @CsvSource({
    "linux-2.4, 0:1-3 4:5-10 11:12-23 24:25-48 49:50-81 82:83-99",
    "iprp,      3:4-6 7:8-15 16:17-32 33:34-65 66:67-98"
  })
  void windowsAlsoGrowWhenOnlyMissesMayFetch(String name, String windows) {
    Disk disk = new Disk(name).onlyOnMiss().open(0, 100, 0).scan(0, 99);
    assertThat(disk.windows).isEqualTo(split(windows));
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 3", "3, 7", "4, 7", "5, 15", "8, 15", "9, 31", "40, 71"})
  void linuxSizesItsFirstWindowByTheRead(int blocks, int lastFetched) {
    assertThat(new Disk("linux").read(0, blocks - 1).windows)
        .containsExactly((blocks - 1) + ":" + blocks + "-" + lastFetched);
  }

  @Test
  void onlyLinux24FetchesAheadOfALoneRead() {
    assertThat(new Disk("linux-2.4").read(500, 500).read(70, 71).windows)
        .containsExactly("500:501-503", "71:72-74");
    assertThat(new Disk("linux").read(500, 500).read(70, 71).windows).isEmpty();
    assertThat(new Disk("none").scan(0, 50).windows).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"iprp-2.4", "iprp", "context"})
  void randomReadsOfAnySizeFetchNothing(String name) {
    Random random = new Random(1);
    Disk disk = new Disk(name);
    for (int i = 0; i < 20_000; i++) {
      long first = random.nextInt(50_000);
      disk.read(first, first + random.nextInt(6));
    }
    assertThat(disk.windows).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"iprp", "context"})
  void aLoopsEndIsKnownFromItsSecondPass(String name) {
    Disk disk = new Disk(name).scan(100, 119);
    assertThat(disk.windows).last().isEqualTo("115:131-162");
    assertThat(disk.flush().scan(100, 119).windows)
        .containsExactly("103:104-106", "104:107-114", "107:115-119");
  }

  @Test
  void aLoopInsideAnEarlierScanHasItsOwnEndAndMayOutgrowIt() {
    Disk disk = new Disk("iprp").scan(0, 500).scan(100, 119);
    assertThat(disk.flush().scan(100, 119).windows).last().isEqualTo("107:115-119");
    assertThat(disk.flush().scan(100, 120).windows).last().isEqualTo("120:121-152");
  }

  @Test
  void smallReadsAndOtherReadersDoNotBreakARun() {
    Disk disk = new Disk("iprp");
    for (int block = 0; block < 1000; block++) {
      disk.read(block, block).read(block, block).read(5000 + block, 5000 + block);
    }
    assertThat(disk.missedReads).isEqualTo(8);
  }

  @Test
  void aWindowThatWasEvictedUnusedStartsSmallAgain() {
    Disk disk = new Disk("linux").scan(0, 40).flush();
    assertThat(disk.scan(41, 42).windows).containsExactly("41:42-44", "42:45-52");
  }

  @Test
  void aWindowTakesAtMostAQuarterOfTheCache() {
    assertThat(new Disk("linux", 20).scan(0, 9).windows)
        .containsExactly("0:1-3", "1:4-8", "4:9-13", "9:14-18");
    assertThat(new Disk("linux-2.4", 3).scan(0, 9).windows).isEmpty();
  }

  @Test
  void aSiteThatReadsWholeFilesGetsThemFromTheFirstBlock() {
    Disk disk = new Disk("context");
    disk.open(1, 3, 7).scan(0, 2).open(2, 5, 7).scan(0, 4).open(3, 1, 7).scan(0, 0).flush();
    assertThat(disk.open(4, 20, 7).scan(0, 19).windows).containsExactly("0:1-19");
    assertThat(disk.flush().open(5, 20, 8).scan(0, 2).windows).as("another site").isEmpty();
  }

  @Test
  void aSiteThatReadsHeadersGetsOnlyHeaders() {
    Disk disk = new Disk("context");
    disk.open(1, 900, 7).scan(0, 5).open(2, 900, 7).scan(0, 5).flush();
    assertThat(disk.open(3, 900, 7).scan(0, 5).windows).containsExactly("0:1-5");
  }

  @Test
  void oneShortRunStopsASitesEarlyFetches() {
    Disk disk = new Disk("context");
    disk.open(1, 9, 7).scan(0, 8).open(2, 9, 7).scan(0, 8).open(3, 9, 7).scan(0, 0).flush();
    assertThat(disk.open(4, 9, 7).scan(0, 1).windows).isEmpty();
  }

  @Test
  void aSiteWhoseRecordsAreReadInPiecesGetsEachInOneRequest() {
    Disk disk = new Disk("context");
    for (int record = 0; record < 20; record++) {
      long at = 1000L * record;
      disk.flush().read(at, at).read(at + 2, at + 2).read(at + 1, at + 1);
    }
    assertThat(disk.windows).containsExactly("19000:19001-19002");
  }

  @Test
  void aSiteWhoseRunsEndEarlyStopsPayingForWindows() {
    Disk disk = new Disk("context");
    for (int run = 0; run < 30; run++) {
      // One run in ten is long, which leaves the latest runs nothing to agree on.
      disk.flush().scan(1000L * run, 1000L * run + (run % 10 == 7 ? 40 : 4));
    }
    assertThat(disk.windows).containsExactly("29000:29001-29004");
  }

  @Test
  void aLongRunGetsWindowsOfTwoMebibytesUnlessItWaitsForThem() {
    List<String> windows = new Disk("context", 100_000).scan(0, 9_999).windows;
    assertThat(lastWindowSize(windows)).isEqualTo(512);
    assertThat(lastWindowSize(new Disk("context", 100_000).onlyOnMiss().scan(0, 9_999).windows))
        .isEqualTo(32);
  }

  private static long lastWindowSize(List<String> windows) {
    String[] bounds = windows.get(windows.size() - 1).split("[:-]");
    return Long.parseLong(bounds[2]) - Long.parseLong(bounds[1]) + 1;
  }

  @Test
  void extremeKeysAreLeftAlone() {
    Disk disk = new Disk("linux-2.4").open(0, Long.MAX_VALUE, 0);
    disk.read(Long.MAX_VALUE, Long.MAX_VALUE).read(Long.MIN_VALUE, Long.MIN_VALUE).read(-1, -1);
    assertThat(disk.windows).isEmpty();
  }

  @Test
  void stateIsBoundedHoweverManyFilesAndSitesThereAre() {
    Disk disk = new Disk("context");
    for (int i = 0; i < 100_000; i++) {
      disk.flush().open(i, 100, i).scan(0, 4);
    }
    assertThat(Footprint.of(disk.algorithm)).isLessThan(200_000);
  }

  @Test
  void anUnknownNameListsTheChoices() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReadAheads.parse("bsd"))
        .withMessage(
            "unknown read-ahead 'bsd'; the choices are none, linux-2.4, linux, iprp-2.4, iprp, context");
  }

  private static List<String> split(String windows) {
    return List.of(windows.split(" "));
  }
}
