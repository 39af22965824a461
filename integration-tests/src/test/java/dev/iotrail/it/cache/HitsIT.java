package dev.iotrail.it.cache;

import static dev.iotrail.it.cache.program.Hits.BLOCK;
import static dev.iotrail.it.cache.program.Hits.BLOCKS;
import static dev.iotrail.it.cache.program.Hits.CALM_READS;
import static dev.iotrail.it.cache.program.Hits.HOT_BLOCKS;
import static dev.iotrail.it.cache.program.Hits.ROUNDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.Hits;
import dev.iotrail.it.cache.program.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What makes hits cheap, seen in counts. */
@Tag("agent")
class HitsIT {
  @TempDir Path folder;

  @BeforeEach
  void writeFile() throws IOException, InterruptedException {
    Path file = Files.createDirectory(folder.resolve("data")).resolve("file");
    Files.write(file, Sample.bytes(1, BLOCKS * BLOCK));
    Cached.awaitOlderStamp(file);
  }

  @Test
  void aHeapBufferIsFilledWithoutTheJdksTemporaryOne() {
    Cached run = Cached.run(folder, "cache=1m", Hits.class, "copies");
    assertThat(run.outcome().out().strip()).isEqualTo("0");
    assertThat(run.stats().required("policy").asText()).isEqualTo("race:recent=auto");
  }

  /** A hot block comes back within 200 blocks, so LRU with 256 misses each block only once. */
  @Test
  void skippedHitsAreCountedAndEndWhenBlocksMustBeEvicted() {
    Cached run = Cached.run(folder, "cache=1m,policy=lru", Hits.class, "phases");
    long reads = CALM_READS + 2 * (BLOCKS - HOT_BLOCKS);
    assertThat(run.count("references")).isEqualTo(reads);
    assertThat(run.count("misses")).isEqualTo(BLOCKS);
    assertThat(run.count("calls_saved")).isEqualTo(reads - BLOCKS);
    assertThat(run.count("bytes_saved")).isEqualTo((reads - BLOCKS) * BLOCK);
    assertThat(run.count("skipped_hits")).isBetween(CALM_READS / 2L, (long) CALM_READS);
  }

  @Test
  void noHitIsSkippedWhileATraceIsWritten() {
    Cached run = Cached.run(folder, "cache=1m,output=trace", Hits.class, "phases");
    assertThat(run.count("skipped_hits")).isZero();
  }

  @Test
  void onlyASoleWriterKeepsTheBytesOfAFileThatItWrites() {
    Cached sole = Cached.run(folder, "cache=1m,sole-writer=true", Hits.class, "rewrites");
    Cached shared = Cached.run(folder, "cache=1m", Hits.class, "rewrites");
    assertThat(sole.count("calls_saved")).isEqualTo(ROUNDS - 1);
    assertThat(shared.count("calls_saved")).isZero();
  }
}
