package dev.iotrail.it.jni;

import static dev.iotrail.trace.TraceOp.READ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.internal.benchmark.steer.ResidentPages;
import dev.iotrail.it.support.PageCache;
import dev.iotrail.it.support.RepeatedIfReclaimed;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A library's calls, as the live cache, steering and the device see them. */
@Tag("agent")
@ExtendWith(RepeatedIfReclaimed.class)
class CachingIT extends JniTest {
  private static final int PAGE = 4096;
  private static final int PAGES = 8192;
  private static final int BUDGET = 1024;
  private static final String STEERING = "mode=steer,cache=4m,include=data,stats=stats.json";

  // The advice of posix_fadvise.
  private static final int RANDOM = 1;
  private static final int DONTNEED = 4;

  @Test
  void itsChangesReachTheCacheAtOnceEvenThroughAnExcludedLink() throws Exception {
    for (String name : List.of("data/a", "data/b")) {
      Files.write(folder.resolve(name), new byte[PAGE]);
    }
    Files.createLink(folder.resolve("link"), folder.resolve("data/b"));
    start("mode=cache,cache=1m,include=data,revalidate=1h,stats=stats.json");

    assertThat(ask("stale data/a data/a")).isEqualTo("0");
    assertThat(ask("stale data/b link")).isEqualTo("0");
    end();
    assertThat(stat("hits")).as("the cache was in use").isGreaterThan(4000);
  }

  @Test
  void steeringHoldsItsReadsToTheBudgetThoughItHasTurnedReadAheadOff() throws Exception {
    Path file = coldFile();
    start(STEERING);
    ask("open data/a", "advise " + RANDOM, "random " + PAGES);

    for (int i = 0; i < 200 && resident(file) > BUDGET * 11 / 10; i++) {
      Thread.sleep(50);
    }
    assertThat(resident(file)).isCloseTo(BUDGET, withinPercentage(10));
    end();
    assertThat(stat("references")).isEqualTo(PAGES);
    assertThat(stat("read_ahead_hints")).as("the library's choice stays").isZero();
  }

  @Test
  void steeringLeavesAFileAloneWhosePagesTheLibraryManages() throws Exception {
    Path file = coldFile();
    start(STEERING);
    ask("open data/a", "advise " + DONTNEED, "random " + PAGES);
    end();

    assertThat(resident(file)).isGreaterThan(PAGES / 2);
    assertThat(stat("files_left_alone")).isOne();
  }

  @Test
  void whatTheDeviceReadIsChargedOnceBetweenTheLibraryAndTheJdk() throws Exception {
    Path file = coldFile();
    start(RECORDING);
    ask("open data/a", "cold-turns");
    List<IoEvent> reads = endRecording().of(READ);

    assertThat(reads.stream().mapToLong(IoEvent::deviceBytes).sum())
        .isCloseTo((long) resident(file) * PAGE, withinPercentage(5));
    assertThat(reads).filteredOn(read -> read.deviceBytes() >= PAGE).hasSizeGreaterThan(240);
  }

  private Path coldFile() throws IOException {
    PageCache.needsDisk(folder);
    Path file = PageCache.writeFile(folder.resolve("data/a"), PAGES * PAGE);
    PageCache.drop(file, 0);
    return file;
  }

  private static int resident(Path file) {
    return ResidentPages.of(file).cardinality();
  }

  private long stat(String name) throws IOException {
    return new ObjectMapper()
        .readTree(folder.resolve("stats.json").toFile())
        .required(name)
        .asLong();
  }
}
