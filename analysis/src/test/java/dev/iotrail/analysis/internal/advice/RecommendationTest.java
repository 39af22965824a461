package dev.iotrail.analysis.internal.advice;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static dev.iotrail.replay.internal.options.ReplayOption.DEVICE;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.gain.IncludePaths;
import dev.iotrail.analysis.internal.gain.Recommendation;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.BlockSample;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** For traces without durations, which are judged by their hits. */
class RecommendationTest {
  private static final String SITE = "a.App.read:1";

  private final SyntheticTrace trace = new SyntheticTrace().untimed();

  @Test
  void aLoopGetsItsSizeAndThePlainestPolicy() throws InterruptedException {
    for (int pass = 0; pass < 10; pass++) {
      trace.scan(SITE, "/d/100%, it's mine", 500, BLOCK);
    }
    Recommendation advice = study().recommendation().orElseThrow();

    assertThat(advice.hitRatio()).isEqualTo(0.9);
    assertThat(advice.policy()).isEqualTo("lru");
    assertThat(advice.bytes()).isEqualTo(2 << 20);
    assertThat(advice.includes()).containsExactly("/d/100%, it's mine");
  }

  @Test
  void aHotSetAmongScansGetsItsOwnSizeAndAPolicyThatResistsThem() throws InterruptedException {
    Random random = new Random(1);
    for (int round = 0; round < 10; round++) {
      random.ints(600, 0, 250).forEach(block -> trace.readBlock(SITE, "/d/hot", block));
      trace.scan("a.App.scan:2", "/d/old" + round, 2000, BLOCK);
    }
    Recommendation advice = study().recommendation().orElseThrow();

    assertThat(advice.policy()).isNotEqualTo("lru");
    assertThat(advice.bytes()).isBetween(200L * BLOCK, 500L * BLOCK);
    assertThat(advice.includes()).containsExactly("/d");
  }

  @Test
  void onALongTraceCostlyPoliciesRunOnlyAtTheChosenSize() throws InterruptedException {
    for (int pass = 0; pass < 10; pass++) {
      trace.scan(SITE, "/d/a", 500, BLOCK);
    }
    CacheStudy study = study(new StudyEffort(false, 0, BlockSample.ALL));

    List<Result> curves = study.curves().points().stream().map(Curves.Point::result).toList();

    assertThat(curves)
        .filteredOn(result -> result.policy().equals("race"))
        .extracting(result -> result.capacity() + " blocks, " + result.hits() + " hits")
        .containsExactly("512 blocks, 4500 hits");
    assertThat(curves).filteredOn(result -> result.policy().equals("arc")).hasSize(4);
    assertThat(study.readAhead().results()).containsExactly(study.chosen());
  }

  @Test
  void smallReadsInOnePassGetNoCacheThoughMostAreHits() throws InterruptedException {
    trace.scan(SITE, "/d/a", 50_000, 100);

    assertThat(study().recommendation()).isEmpty();
  }

  @Test
  void includesAreFewAndNeverTheRoot() {
    assertThat(includes("/a/db/1", "/a/db/2", "/a/db/x/3", "/b/one"))
        .containsExactly("/a/db", "/b/one");
    assertThat(includes("/s/p/1/a", "/s/p/2/a", "/s/p/3/a", "/s/p/4/a")).containsExactly("/s/p");
    assertThat(includes("/one", "/two")).containsExactly("/one", "/two");
    assertThat(includes("f0")).isEmpty();
  }

  private static List<String> includes(String... files) {
    SyntheticTrace each = new SyntheticTrace();
    List.of(files).forEach(file -> each.readBlock(SITE, file, 0));
    return IncludePaths.of(each.diagnose().profile(), file -> 1).paths();
  }

  private CacheStudy study() throws InterruptedException {
    return study(StudyEffort.FULL);
  }

  private CacheStudy study(StudyEffort effort) throws InterruptedException {
    ReplayPlan plan =
        ReplayOptions.NONE.with(POLICY, "lru,arc,lirs,race").with(DEVICE, "ssd").plan();
    return CacheStudy.of(trace.diagnose(), plan, false, effort, Progress.NONE);
  }
}
