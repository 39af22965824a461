package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.iotrail.it.cache.program.Scenarios;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each of {@link Scenarios} is a test. With an interval of an hour, time cannot hide a fault. */
@Tag("agent")
class NeverStaleIT {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> withoutReadAhead() {
    return scenarios("revalidate=1h", "all");
  }

  @TestFactory
  Stream<DynamicTest> withIprp() {
    return scenarios("revalidate=1h,read-ahead=iprp,policy=cap", "all");
  }

  @TestFactory
  Stream<DynamicTest> withReadAheadByContextWhileRecording() {
    return scenarios("revalidate=1h,read-ahead=context,policy=lru,output=trace", "all");
  }

  @TestFactory
  Stream<DynamicTest> withTheDefaultInterval() {
    return scenarios("read-ahead=iprp", "interval");
  }

  private Stream<DynamicTest> scenarios(String options, String which) {
    Cached run = Cached.run(folder, "cache=1m,jmx=true," + options, Scenarios.class, which);
    assertThat(run.outcome().out()).isNotEmpty();
    assertThat(run.outcome().err()).doesNotContain("iotrail: ");
    return run.outcome()
        .out()
        .lines()
        .map(line -> line.split("\t"))
        .map(
            verdict ->
                dynamicTest(
                    verdict[0],
                    () ->
                        assertThat(verdict[1])
                            .as("%s%n%s", verdict[0], run.outcome().err())
                            .isEqualTo("ok")));
  }
}
