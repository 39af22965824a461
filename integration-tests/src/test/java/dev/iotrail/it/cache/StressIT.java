package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.Stress;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.PageCache;
import java.io.IOException;
import java.nio.file.Path;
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
        "cache=96k,sole-writer=true,revalidate=1ms",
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

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"cache=96k,read-ahead=iprp", "cache=96k,sole-writer=true,revalidate=1ms"})
  void norWhenFullyCompiled(String options) {
    check(Cached.run(folder, Child.java(Cached.compiledFlags(options), Stress.class, 150_000)));
  }

  private static void check(Cached run) {
    assertThat(run.outcome().out()).contains("consistent");
    assertThat(run.outcome().err()).doesNotContain("iotrail: ");
    assertThat(run.count("calls_saved")).isPositive();
    assertThat(run.count("evictions")).isPositive();
  }
}
