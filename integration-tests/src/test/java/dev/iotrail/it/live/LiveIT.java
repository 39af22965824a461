package dev.iotrail.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.it.host.Running;
import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.live.program.Steady;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Tmux;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.queue.RunWriters;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code top}, {@code metrics} and {@code attach} on JVMs that run, with the agent or without. */
class LiveIT {
  @TempDir Path folder;

  @Test
  void topAttachesPrintsEachIntervalAndLeavesNothing() throws Exception {
    try (Running host = host();
        Running top = iotrail("top", host.pid(), "--format=json")) {
      JsonNode first = new ObjectMapper().readTree(top.nextLine());
      JsonNode second = new ObjectMapper().readTree(top.nextLine());
      Path trace = RunWriters.runOf(RunWriters.queuesOf(host.pid()).get(0)).getParent();
      top.signal("TERM");

      assertThat(top.outcome().succeeded().err()).isEmpty();
      assertThat(trace).doesNotExist();
      assertThat(RunWriters.queuesOf(host.pid())).isEmpty();
      assertThat(second.get("start_ns").asLong() - first.get("start_ns").asLong())
          .isEqualTo(1_000_000_000);
      assertThat(second.get("by_call_site"))
          .filteredOn(site -> site.get("reads").asLong() > 0)
          .extracting(
              site -> site.get("name").asText().replaceAll(":.*", ""),
              site -> site.get("class").asText())
          .containsExactly(Tuple.tuple("Steady.scan", "looping"));
      assertThat(second.get("by_thread").findValuesAsText("name"))
          .containsExactlyInAnyOrder("reader", "committer");
      for (String rows : List.of("by_call_site", "by_file", "by_thread")) {
        assertThat(second.get(rows).findValues("calls").stream().mapToLong(JsonNode::asLong).sum())
            .isEqualTo(second.at("/total/calls").asLong());
      }
    }
  }

  @Test
  void topFollowsARollingTraceWithoutAttachingUntilItsJvmIsKilled() throws Exception {
    try (Running host = host(Child.agent("output=trace,keep=1m"), "-XX:+DisableAttachMechanism")) {
      Running.await(() -> !RunWriters.queuesOf(host.pid()).isEmpty());
      try (Running top = iotrail("top", host.pid())) {
        assertThat(top.nextLine()).startsWith("process " + host.pid() + " at ");
        host.signal("KILL");
        Outcome outcome = top.outcome().succeeded();
        assertThat(outcome.out())
            .contains("Steady.scan", "committer", "\\u001b[2J\\n.txt")
            .doesNotContain("\u001b");
        assertThat(outcome.err()).contains("has ended", "killed");
      }
    }
  }

  @Test
  @Tag("agent")
  void aCacheGoesOnWhileItIsWatchedAndRecorded() throws Exception {
    try (Running host = host(Child.agent("mode=cache,cache=1m,include=."));
        Running metrics = iotrail("metrics", host.pid(), "--listen=:0")) {
      metrics.awaitMessage("Ctrl-C");
      URI page =
          URI.create(
              metrics.messages().replaceAll("(?s).*(http://127.0.0.1:\\d+/metrics).*", "$1"));
      Child.iotrail(
              folder,
              "attach",
              host.pid(),
              "--duration=300ms",
              "--include=data.bin",
              "--output=joined")
          .succeeded();
      double hits = value(scrape(page), "iotrail_cache_hits_total");
      Running.await(() -> value(scrape(page), "iotrail_cache_hits_total") > hits);

      String text = scrape(page);
      assertThat(value(text, "iotrail_calls_total{op=\"sync\"}"))
          .isPositive()
          .isEqualTo(value(text, "iotrail_call_duration_seconds_count{op=\"sync\"}"));
      assertThat(
              value(
                  text,
                  "iotrail_file_bytes_total{file=\""
                      + folder.toRealPath()
                      + "/data.bin\",op=\"read\"}"))
          .isEqualTo(value(text, "iotrail_bytes_total{op=\"read\"}"));
      assertThat(WholeTrace.read(folder.resolve("joined")).events())
          .anyMatch(event -> event.length() == 4096)
          .allMatch(event -> event.op() == TraceOp.READ && event.durationNanos() < 60_000_000_000L)
          .allMatch(
              event -> event.offset() % 4096 == 0 && WholeTrace.caller(event).contains("scan"));
      assertThat(host.end().succeeded().err()).doesNotContain("iotrail: ");
      assertThat(metrics.outcome().succeeded().err())
          .contains("has ended")
          .doesNotContain("killed");
      promtoolAccepts(text);
    }
  }

  @Test
  void metricsOfAFinishedTraceAreItsTotals() throws Exception {
    Reads.createFile(folder);
    Child.run(folder, Child.java(List.of(Child.agent("output=trace")), Reads.class, 1234))
        .succeeded();

    String text = Child.iotrail(folder, "metrics", "trace", "--once").succeeded().out();

    assertThat(value(text, "iotrail_calls_total{op=\"read\"}")).isEqualTo(1234);
    assertThat(value(text, "iotrail_call_duration_seconds_bucket{op=\"read\",le=\"+Inf\"}"))
        .isEqualTo(1234);
    assertThat(value(text, "iotrail_recording")).isZero();
  }

  @Test
  void inATerminalKeysSortAndOpenAStackAndTheTerminalIsRestored() throws Exception {
    Needs.program("tmux");
    String script =
        "stty -g >before; echo shell; \"$@\"; echo status $?; stty -g >after; read line";
    try (Running host = host(Child.agent("output=trace"))) {
      Running.await(() -> !RunWriters.queuesOf(host.pid()).isEmpty());
      tmux(
          "new-session",
          "-d",
          "-x130",
          "-y30",
          "sh",
          "-c",
          script,
          "sh",
          Child.iotrailCommand("top", "trace", "--sort=syncs"));
      try {
        awaitScreen("(?s).*by syncs.*Steady.commit.*looping +Steady.scan.*");
        assertThat(tmux("capture-pane", "-p")).doesNotContain("shell");
        tmux("send-keys", "Down", "Enter");
        awaitScreen("(?s).*at java.io.RandomAccessFile.read.*Steady.scan\\(Steady.java.*");
        tmux("send-keys", "Enter", "b");
        awaitScreen("(?s).*by bytes.*Steady.scan.*Steady.commit.*");
        tmux("send-keys", "C-c");
        awaitScreen("(?s).*status 0.*");
        Running.await(() -> folder.resolve("after").toFile().length() > 0);
        assertThat(tmux("capture-pane", "-p", "-S-")).startsWith("shell");
        assertThat(tmux("display", "-p", "#{cursor_flag} #{alternate_on}")).isEqualTo("1 0\n");
        assertThat(folder.resolve("after")).hasSameTextualContentAs(folder.resolve("before"));
      } finally {
        tmux("kill-server");
      }
      host.end().succeeded();
    }
  }

  private void awaitScreen(String pattern) throws Exception {
    Running.await(() -> tmux("capture-pane", "-p").matches(pattern));
  }

  private String tmux(Object... words) {
    return new Tmux(folder).run(words);
  }

  private void promtoolAccepts(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("metrics.txt"), text);
    Child.run(
            new ProcessBuilder(Needs.program("promtool").toString(), "check", "metrics")
                .redirectInput(file.toFile()))
        .succeeded();
  }

  private static String scrape(URI page) throws IOException {
    try (InputStream in = page.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static double value(String text, String series) {
    return text.lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + series + " in\n" + text));
  }

  private Running host(String... flags) throws Exception {
    Running host = new Running(folder, Child.java(List.of(flags), Steady.class));
    host.nextLine();
    return host;
  }

  private Running iotrail(Object... arguments) throws IOException {
    return new Running(folder, Child.iotrailCommand(arguments));
  }
}
