package dev.iotrail.it.cache;

import java.io.IOException;
import dev.iotrail.it.support.PageCache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.Stress;
import dev.iotrail.it.support.Child;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Readers and writers race on a tiny cache. */
@Tag("agent")
class StressIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cache=32k,policy=race",
        "cache=96k,policy=cap,read-ahead=iprp,verify=true",
        "cache=96k,policy=lru,read-ahead=context"
      })
  void noReadIsStale(String options) {
    check(Cached.run(folder, options, Stress.class, 15_000));
  }

  @Test
  void norUnderSteering() throws IOException {
    PageCache.needsDisk(folder);
    Cached run = Cached.run(folder, "mode=steer,cache=32k", Stress.class, 15_000);
    assertThat(run.outcome().out()).contains("consistent");
    assertThat(run.outcome().err()).doesNotContain("iotrail: ");
    assertThat(run.count("hints")).isPositive();
  }

  @Test
  @Tag("slow")
  void norWhenFullyCompiled() {
    String options = "mode=cache,include=data,stats=stats.json,cache=96k,read-ahead=iprp";
    check(Cached.run(folder, Child.java(List.of(Child.agent(options)), Stress.class, 300_000)));
  }

  private static void check(Cached run) {
    assertThat(run.outcome().out()).contains("consistent");
    assertThat(run.outcome().err()).doesNotContain("iotrail: ");
    assertThat(run.count("calls_saved")).isPositive();
    assertThat(run.count("evictions")).isPositive();
  }
}
