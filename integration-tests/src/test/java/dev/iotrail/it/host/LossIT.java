package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Busy;
import dev.iotrail.it.host.program.Meddler;
import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every event is either in the trace or counted as lost, and the commands say so. */
class LossIT extends HostTest {
  private static final int READS = 200_000;
  private static final int EVENTS = READS + 2;

  @ParameterizedTest
  @ValueSource(strings = {"wait", "drop"})
  void theHostOutlastsAStalledWriter(String overflow) throws IOException {
    String agent = Child.agent("output=trace,include=" + Reads.FILE + ",overflow=" + overflow);
    Outcome outcome =
        run(List.of(Meddler.flag(folder, "stall"), agent), Busy.class, "outlast-stall", READS);
    Recorded recorded = recorded();
    assertRanWithMessage(outcome, "events were lost: " + recorded.dropped());
    assertThat(recorded.dropped()).isPositive().isEqualTo(EVENTS - recorded.events());
  }

  @Test
  void recordingStopsAtMaxSize() throws IOException {
    String agent = Child.agent("output=trace,include=" + Reads.FILE + ",max-size=256k");
    assertRanWithMessage(
        run(List.of(agent), Reads.class, READS), "recording has stopped at max-size");
    Recorded recorded = recorded();
    assertThat(recorded.dropped()).isPositive().isEqualTo(EVENTS - recorded.events());
    try (Stream<Path> files = Files.walk(folder.resolve("trace"))) {
      assertThat(files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum())
          .isBetween(128L << 10, 256L << 10);
    }

    String lost = String.format(Locale.ROOT, "%,d", recorded.dropped());
    for (String command : List.of("info", "replay")) {
      Outcome outcome = Child.iotrail(folder, command, "trace").succeeded();
      assertThat(outcome.out() + outcome.err()).contains(lost);
    }
  }
}
