package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Churn;
import dev.iotrail.it.support.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A hundred million events, from 100,000 threads on as many files and stacks. */
@Tag("slow")
class SoakIT extends HostTest {
  private static final long MIB = 1 << 20;

  @Test
  void memoryStaysFlat() throws Exception {
    Path files = Files.createDirectory(folder.resolve("files"));
    List<String> flags =
        List.of(
            Child.agent("output=trace,include=" + files),
            "-Xms640m",
            "-Xmx640m",
            "-Xmn32m",
            "-XX:+AlwaysPreTouch",
            "-XX:+UseSerialGC",
            "-XX:MarkSweepAlwaysCompactCount=1");
    List<String> all = new ArrayList<>();
    try (Running host = new Running(folder, Child.java(flags, Churn.class, files))) {
      while (all.size() < 10) {
        all.add(host.nextLine());
      }
      assertSilent(host.end());
    }
    System.out.println("live heap and resident bytes: " + all);

    // The bounded tables fill during the first samples.
    List<String> samples = all.subList(4, 10);
    LongSummaryStatistics heap = column(samples, 0);
    LongSummaryStatistics resident = column(samples, 1);
    assertThat(heap.getMax()).isLessThan(48 * MIB);
    assertThat(heap.getMax() - heap.getMin()).isLessThan(2 * MIB);
    assertThat(resident.getMax() - resident.getMin()).isLessThan(32 * MIB);

    Recorded recorded = recorded().isWholeWith(0);
    assertThat(recorded.events()).isEqualTo(Churn.EVENTS).isEqualTo(100_000_000);
  }

  private static LongSummaryStatistics column(List<String> samples, int index) {
    return samples.stream()
        .mapToLong(line -> Long.parseLong(line.split(" ")[index]))
        .summaryStatistics();
  }
}
