package dev.iotrail.it.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.hook.program.Scenario;
import dev.iotrail.it.hook.program.Scenarios;
import dev.iotrail.it.hook.program.Stress;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A read that the cache serves is recorded, and ends, as one that the kernel serves. */
@Tag("agent")
class UnderTheCacheIT {
  private static final String CACHE = "mode=cache,cache=1m,include=data";

  @TempDir Path root;

  @Test
  void everyApiGivesTheSameResultsAndTheSameTrace() throws IOException {
    Path cached = root.toRealPath().resolve("cached");
    Outcome plain = scenarios(root.resolve("plain"), List.of());
    List<String> flags = List.of("-Xverify:all", "-esa", Child.agent(CACHE + ",output=trace"));
    assertThat(scenarios(cached, flags).out()).isEqualTo(plain.out());
    Recording recording = Recording.read(cached.resolve("trace"));
    for (Scenario scenario : Scenarios.all()) {
      Path folder = Scenarios.folder(cached.resolve("data"), scenario);
      assertThat(recording.beneath(folder).summary(folder)).isEqualTo(scenario.expected());
    }
  }

  @Test
  void noByteIsLostAtTheEndOfTheStackAndDroppedStreamsAreCollected() throws IOException {
    Path data = Files.createDirectories(root.resolve("data/reused")).getParent();
    byte[] bytes = new byte[Stress.THREADS * Stress.CALLS * Long.BYTES];
    Files.write(data.resolve("offsets"), bytes);
    Files.write(data.resolve("deep"), bytes);
    Files.write(data.resolve("routes"), bytes);
    Files.createFile(data.resolve("direct"));
    Outcome outcome = Child.run(root, Child.java(List.of(Child.agent(CACHE)), Stress.class));
    assertThat(outcome.succeeded().out()).contains("overflow: 500 500", "collected: true");
  }

  private static Outcome scenarios(Path folder, List<String> flags) throws IOException {
    Scenarios.prepare(Files.createDirectories(folder.resolve("data")));
    return Child.run(folder, Child.java(flags, Scenarios.class)).succeeded();
  }
}
