package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.FailingPolicy;
import dev.iotrail.it.cache.program.Stalled;
import dev.iotrail.it.host.Recorded;
import dev.iotrail.it.host.Running;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.NativeLibrary;
import dev.iotrail.it.support.Outcome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A read that never returns holds up neither an exit, nor a detach, nor the agent turning off. */
@Tag("agent")
class StalledStorageIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'mode=cache,cache=1m', exit, 7",
    "'mode=cache,cache=1m,output=trace', TERM, 143",
    "'mode=cache,cache=1m,stats=stats.json', return, 0",
    "'mode=shadow,cache=1m', exit, 7",
    "'output=trace', TERM, 143"
  })
  void theJvmExits(String options, String how, int status) throws Exception {
    try (Running host = start(List.of(Child.agent("include=data," + options)))) {
      if (how.equals("TERM")) {
        host.signal(how);
      } else {
        host.tell(how);
      }
      Outcome outcome = host.outcome();
      assertThat(outcome.status()).isEqualTo(status);
      assertThat(outcome.err()).isEmpty();
    }
    if (options.contains("output")) {
      assertThat(Recorded.in(folder.resolve("trace")).complete()).isTrue();
    }
  }

  @Test
  void theAgentTurnsOffAndEveryOffsetStaysTrue() throws Exception {
    FailingPolicy.writePlugin(folder.resolve("plugin.jar"));
    try (Running host = start(Cached.flags("cache=1m,plugin=plugin.jar,policy=failing"))) {
      assertThat(host.ask("fault")).isEqualTo("failed");
      host.awaitMessage("the agent is off");
      assertThat(host.ask("go on")).isEqualTo("done");
    }
  }

  @Test
  void aDetachEnds() throws Exception {
    try (Running host = start(List.of())) {
      Child.iotrail(folder, "attach", host.pid(), "--duration", "200ms", "--output", "t")
          .succeeded();
      assertThat(host.ask("return")).isEqualTo("done");
    }
  }

  private Running start(List<String> flags) throws Exception {
    String preload = "LD_PRELOAD=" + NativeLibrary.build("stall", folder);
    Running host =
        new Running(folder, Child.command("env", preload, Child.java(flags, Stalled.class)));
    assertThat(host.nextLine()).isEqualTo("stalling");
    return host;
  }
}
