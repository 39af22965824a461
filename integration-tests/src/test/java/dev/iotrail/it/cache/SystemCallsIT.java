package dev.iotrail.it.cache;

import static dev.iotrail.it.cache.program.Rereader.BLOCK;
import static dev.iotrail.it.cache.program.Rereader.BLOCKS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.Rereader;
import dev.iotrail.it.cache.program.Sample;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code strace} sees of the cached file. */
@Tag("agent")
class SystemCallsIT {
  @TempDir Path folder;

  private Cached run;

  @Test
  void hitsMakeNoReadCallAndAdjacentMissesMakeOne() throws Exception {
    assertThat(blocksPerRead("read-ahead=none", "hits")).containsExactly(1, 10, 53);
    assertThat(run.count("misses")).isEqualTo(BLOCKS);
    assertThat(run.count("fills")).isZero();
    assertThat(run.count("bytes_saved")).isEqualTo(BLOCK + 2 * BLOCKS * BLOCK + 10_000 + 4);
  }

  @Test
  void aPartlyWrittenBlockIsAHitAndAFill() throws Exception {
    assertThat(blocksPerRead("read-ahead=none", "writes")).containsExactly(1, 1);
    assertThat(run.count("misses")).isEqualTo(3);
    assertThat(run.count("fills")).isEqualTo(1);
  }

  /** After eight blocks, each call fetches half as many as the scan has read so far. */
  @Test
  void aScanIsFetchedInGrowingPiecesAndItsBlocksAreKept() throws Exception {
    assertThat(blocksPerRead("read-ahead=none", "scans"))
        .containsExactly(1, 1, 1, 1, 1, 1, 1, 1, 4, 6, 9, 13, 20, 4);
    assertThat(run.count("misses")).isEqualTo(BLOCKS);
    assertThat(run.count("hits")).isEqualTo(BLOCKS);
    assertThat(run.count("calls_saved")).isEqualTo(BLOCKS);
    assertThat(run.count("prefetched")).isZero();
  }

  @Test
  void readAheadWidensTheCallOfAMiss() throws Exception {
    List<Integer> reads = blocksPerRead("read-ahead=iprp", "scan");
    assertThat(reads).hasSize((int) run.count("misses")).hasSizeLessThan(BLOCKS / 4);
    assertThat(reads.stream().mapToInt(Integer::intValue).sum()).isEqualTo(BLOCKS);
  }

  private List<Integer> blocksPerRead(String options, String task) throws Exception {
    Path file = Files.createDirectory(folder.resolve("data")).toRealPath().resolve("file");
    Files.write(file, Sample.bytes(1, BLOCKS * BLOCK));
    Cached.awaitOlderStamp(file);
    Path log = folder.resolve("calls");
    List<String> flags = Cached.flags("cache=1m,revalidate=1h," + options);
    run =
        Cached.run(
            folder,
            Child.command(
                List.of(Needs.program("strace"), "-f", "--seccomp-bpf", "-qq", "-o", log),
                List.of("-e", "trace=read,pread64,readv", "-e", "signal=none", "-P", file),
                Child.java(flags, Rereader.class, task)));
    return Files.readAllLines(log).stream()
        .filter(line -> line.matches(".* = \\d+"))
        .map(line -> Integer.parseInt(line.substring(line.lastIndexOf(' ') + 1)) / BLOCK)
        .toList();
  }
}
