package dev.iotrail.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small cases with round numbers: a seek takes 100 s, a request 10 s and a block 1 s. */
class ReadAheadByHandTest {
  private static final String ROUND = " --device seek=100s,latency=10s,bandwidth=4k";
  private static final String HEADER = "time_ns,op,file,offset,length,context ";
  private static final long SECOND = 1_000_000_000;

  @TempDir Path folder;

  @Test
  void adjacentMissesAreOneRequestAndOnlyAJumpSeeks() throws IOException {
    // Block 2 costs 111; then 0-1 cost 112 and 3-4 cost 112; block 5 follows on, for 11.
    String events = read(0, "a", 2, 1) + read(0, "a", 0, 5) + read(0, "a", 5, 1);
    assertThat(replay(events, "none")).containsExactly(4.0, 0.0, 0.0, 346.0, 346.0);
  }

  @Test
  void aRandomReadPaysForWhatLinux24AddsAndIprpAddsNothing() throws IOException {
    String events = open("a", 100) + read(0, "a", 50, 1) + read(0, "a", 10, 1);
    assertThat(replay(events, "none")).containsExactly(2.0, 0.0, 0.0, 222.0, 222.0);
    assertThat(replay(events, "linux-2.4")).containsExactly(2.0, 6.0, 6.0, 228.0, 228.0);
    assertThat(replay(events, "iprp-2.4")).isEqualTo(replay(events, "none"));
  }

  @Test
  void wastedPrefetchesPushOutAHotSetThatWouldHaveFitted() throws IOException {
    // Three rounds over 60 hot blocks, each followed by a block that is never read again.
    StringBuilder events = new StringBuilder(open("a", 9000));
    for (int i = 0; i < 180; i++) {
      events.append(read(0, "a", 10 + 10 * (i % 60), 1)).append(read(0, "a", 1000 + 10 * i, 1));
    }
    assertThat(replay(events.toString(), "none").get(3)).isEqualTo((60 + 180) * 111);
    assertThat(replay(events.toString(), "linux-2.4").get(3)).isEqualTo((180 + 180) * 114);
    assertThat(replay(events.toString(), "iprp-2.4").get(3)).isEqualTo((60 + 180) * 111);
  }

  @Test
  void backgroundFetchesOverlapComputingAndAReadWaitsForTheRest() throws IOException {
    // Blocks 0-3 take 114. Using block 1 starts 4-9, which take 16, and block 4 is wanted 6 later.
    String events =
        open("a", 10)
            + read(0, "a", 0, 1)
            + read(2, "a", 1, 1)
            + read(4, "a", 2, 1)
            + read(6, "a", 3, 1)
            + read(8, "a", 4, 1);
    assertThat(replay(events, "linux-2.4")).containsExactly(2.0, 9.0, 5.0, 124.0, 132.0);
    // On a miss, block 4 is read with 5-9 and the application waits for all 16 seconds.
    assertThat(replay(events, "linux-2.4 --read-ahead-on miss"))
        .containsExactly(2.0, 8.0, 5.0, 130.0, 138.0);
  }

  @Test
  void nothingIsReadPastTheEndOfAFile() throws IOException {
    assertThat(replay(open("a", 2) + read(0, "a", 0, 1), "linux-2.4").get(1)).isEqualTo(1);
    String cut = open("a", 9) + "0,truncate,a,0,8193,x " + read(0, "a", 0, 1);
    assertThat(replay(cut, "linux-2.4").get(1)).isEqualTo(2);
  }

  @Test
  void withoutSizesAFileEndsAtTheHighestOffsetAnywhereInTheTrace() throws IOException {
    String events = read(0, "a", 0, 1) + read(0, "a", 2, 1);
    assertThat(replay(events, "linux-2.4")).containsExactly(1.0, 2.0, 1.0, 113.0, 113.0);
    assertThat(replay(open("a", 0) + events, "linux-2.4")).isEqualTo(replay(events, "linux-2.4"));
  }

  @Test
  void aDeletionDropsPrefetchedBlocksThatTheTraceHasNotNamed() throws IOException {
    String events = open("a", 4) + read(0, "a", 0, 1) + "0,delete,a,0,0,x " + read(0, "a", 3, 1);
    assertThat(replay(events, "linux-2.4")).containsExactly(2.0, 3.0, 3.0, 225.0, 225.0);
  }

  @Test
  void fromItsSecondPassALoopFetchesNothingPastItsEnd() throws IOException {
    String once = open("a", 1000) + scan("a", 300);
    double overshoot = replay(once, "iprp").get(2);
    assertThat(overshoot).isPositive();
    assertThat(replay(once.repeat(4), "iprp").get(2)).isEqualTo(overshoot);
    assertThat(replay(once.repeat(4), "linux").get(2)).isGreaterThan(3 * overshoot);
  }

  @Test
  void onceItKnowsACallSiteContextReadsEachSmallFileInOneRequest() throws IOException {
    String files =
        IntStream.range(0, 10)
            .mapToObj(i -> open("f" + i, 3) + scan("f" + i, 3))
            .collect(Collectors.joining());
    assertThat(replay(files, "iprp").get(0)).isEqualTo(10 * 3);
    assertThat(replay(files, "context").get(0)).isEqualTo(2 * 3 + 8);
  }

  @Test
  void theCheetahTakesItsSeekItsRotationAndItsMiddleRate() throws IOException {
    Run run = Run.csv("--policy lru --size 1 --device cheetah-9lp", Run.trace(folder, "7"));
    assertThat(run.numbers("io_seconds").get(0))
        .isCloseTo(5.5e-3 + 2.99e-3 + 4096 / ((14.3e6 + 21.8e6) / 2), within(1e-9));
    assertThat(run.out())
        .startsWith(
            "trace,policy,capacity_blocks,references,hits,misses,hit_ratio,repeats,read_ahead,"
                + "device_reads,prefetched,prefetched_unused,io_seconds,total_seconds\n");
  }

  @Test
  void optRunsOnceAndWithoutReadAheadAndExtremeKeysAreSafe() throws IOException {
    Path keys =
        Run.trace(folder, "1 2 3 4 9223372036854775806 9223372036854775807 18446744073709551615");
    Run run = Run.csv("--policy opt,lru --size 64 --read-ahead linux-2.4,context", keys);
    assertThat(run.column("read_ahead")).containsExactly("none", "linux-2.4", "context");
    assertThat(run.column("references")).containsOnly("7");
  }

  /** Device reads, prefetched, unused, I/O seconds and total seconds, under LRU with 128 blocks. */
  private List<Double> replay(String events, String readAhead) throws IOException {
    Path trace = Run.trace(folder, HEADER + events);
    return Run.csv("--policy lru --size 128 --read-ahead " + readAhead + ROUND, trace)
        .numbers("device_reads", "prefetched", "prefetched_unused", "io_seconds", "total_seconds");
  }

  private static String open(String file, int blocks) {
    return "0,open," + file + ",0," + blocks * 4096 + ",x ";
  }

  private static String read(int second, String file, int block, int blocks) {
    return second * SECOND + ",read," + file + "," + block * 4096 + "," + blocks * 4096 + ",x ";
  }

  private static String scan(String file, int blocks) {
    return IntStream.range(0, blocks)
        .mapToObj(block -> read(0, file, block, 1))
        .collect(Collectors.joining());
  }
}
