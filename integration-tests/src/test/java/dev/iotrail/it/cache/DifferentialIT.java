package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.Differential;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.PageCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random operations give the same bytes, positions and exceptions with and without the agent. */
@Tag("agent")
class DifferentialIT {
  private static final Object[] SHORT = {1, 10, 1000};

  /** So that time cannot hide a fault. */
  private static final String NO_CHECKS = ",revalidate=1h";

  private static List<String> expected;

  @TempDir Path folder;

  @BeforeAll
  static void runWithoutTheAgent(@TempDir Path plain) {
    expected = plain(plain, SHORT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cache=1m,policy=race",
        "cache=12k,policy=lru",
        "cache=1m,sole-writer=true",
        "cache=160k,policy=cap,read-ahead=iprp",
        "cache=160k,policy=race,read-ahead=context,output=trace"
      })
  void sameResults(String options) {
    compare(expected, Cached.flags(options + NO_CHECKS), SHORT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cache=160k", "cache=12k,policy=cap,output=trace", "depth=128"})
  void sameResultsUnderSteering(String options) throws IOException {
    PageCache.needsDisk(folder);
    Cached run = Cached.run(folder, "mode=steer," + options, Differential.class, SHORT);
    assertThat(run.outcome().out().lines().toList()).isEqualTo(expected);
    assertThat(run.outcome().err()).doesNotContain("iotrail: ");
    assertThat(run.count("hints")).isPositive();
  }

  @Test
  @Tag("slow")
  void sameResultsOverManySeedsWhenFullyCompiled() throws IOException {
    Object[] many = {100, 100, 1500};
    List<String> lines = plain(Files.createDirectory(folder.resolve("plain")), many);
    compare(lines, Cached.compiledFlags("cache=200k,read-ahead=iprp" + NO_CHECKS), many);
  }

  private void compare(List<String> plain, List<String> flags, Object[] arguments) {
    Cached run = Cached.run(folder, Child.java(flags, Differential.class, arguments));
    List<String> actual = run.outcome().out().lines().toList();
    for (int step = 0; step < Math.min(plain.size(), actual.size()); step++) {
      assertThat(actual.get(step)).isEqualTo(plain.get(step));
    }
    assertThat(actual).hasSameSizeAs(plain);
    assertThat(run.outcome().err()).doesNotContain("iotrail: ");
    assertThat(run.count("calls_saved")).isGreaterThan(plain.size() / 4);
  }

  private static List<String> plain(Path folder, Object[] arguments) {
    List<String> command = Child.java(Cached.PLAIN, Differential.class, arguments);
    return Child.run(folder, command).succeeded().out().lines().toList();
  }
}
