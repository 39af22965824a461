package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.Exhausted;
import dev.iotrail.it.support.Child;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host that runs out of stack or heap, and recovers, keeps its cache and hears nothing of it. */
@Tag("agent")
class ExhaustionIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"policy=race", "policy=cap,read-ahead=context", "policy=trail,output=trace"})
  void ofStack(String options) {
    String agent =
        Child.agent("mode=cache,cache=1m,include=data,stats=stats.json,jmx=true," + options);
    Cached run =
        Cached.run(folder, Child.java(List.of(agent, "-Xss400k"), Exhausted.class, "stack", 10));

    assertThat(run.outcome().out()).isEqualTo("done\n");
    assertThat(run.outcome().err().lines()).allMatch(line -> line.contains("events were lost"));
    assertThat(run.count("restarts")).as("overflows inside the policy").isPositive();
    assertThat(run.count("resident_blocks")).isBetween(1L, 256L);
  }

  @Test
  void ofHeap() {
    List<String> flags = Child.command(Cached.flags("cache=1m,jmx=true"), "-Xmx32m");
    Cached run = Cached.run(folder, Child.java(flags, Exhausted.class, "heap", 2));

    assertThat(run.outcome().out()).isEqualTo("done\n");
    assertThat(run.outcome().err()).isEmpty();
  }
}
