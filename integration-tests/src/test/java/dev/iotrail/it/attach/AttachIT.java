package dev.iotrail.it.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.cli.internal.Main;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.it.attach.program.Service;
import dev.iotrail.it.host.Recorded;
import dev.iotrail.it.host.Running;
import dev.iotrail.it.host.program.Meddler;
import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import dev.iotrail.trace.Event;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code iotrail attach} on a JVM that lets it in. */
@Tag("agent")
class AttachIT {
  @TempDir Path folder;
  private Path home;
  private Running host;

  @BeforeEach
  void startHost() throws Exception {
    folder = folder.toRealPath();
    home = Files.createDirectory(folder.resolve("home"));
    Reads.createFile(home);
    List<String> flags =
        List.of(Meddler.flag(folder, "none"), "-XX:+UseSerialGC", "-XX:SoftRefLRUPolicyMSPerMB=0");
    host = new Running(home, Child.java(flags, Service.class));
    host.nextLine();
  }

  @AfterEach
  void stopHost() throws IOException {
    host.close();
  }

  @Test
  void filesThatWereOpenGetTheirTruePathsAndOffsets() throws Exception {
    try (Running command = attach("--output", "my, trace", "--include", "home", "--duration=1h")) {
      host.ask("use-open-files");
      try (Running second = attach("--output", "second", "--duration=1h")) {
        host.ask("read");
        second.signal("TERM");
        assertThat(second.outcome().succeeded().err()).contains("already running");
      }
      Recorded.in(folder.resolve("second")).isWholeWith(50);

      command.signal("TERM");
      assertThat(command.outcome().succeeded().out()).contains(Reads.FILE);
    }
    host.ask("read");

    List<String> events = new ArrayList<>();
    Recorded.in(folder.resolve("my, trace"), event -> events.add(describe(event))).isWholeWith(50);
    assertThat(events)
        .containsSubsequence("READ early.bin 700 10", "WRITE log.txt 33 5", "READ moved.bin 123 7");
    assertThat(host.end().succeeded().err().lines()).allMatch(line -> line.startsWith("WARNING: "));
  }

  @Test
  void aThreadInMidReadGetsTrueOffsetsUntilTheTimeIsUp() throws Exception {
    host.ask("keep-reading");
    for (String trace : List.of("iotrail-trace", "iotrail-trace-2")) {
      Child.iotrail(folder, "attach", host.pid(), "--duration=300ms").succeeded();
      List<String> wrong = new ArrayList<>();
      Recorded recorded =
          Recorded.in(
              folder.resolve(trace),
              event -> {
                if (event.length() != Service.lengthAt(event.offset()) && wrong.size() < 10) {
                  wrong.add(describe(event));
                }
              });
      assertThat(wrong).isEmpty();
      assertThat(recorded.reads()).isPositive();
      assertThat(recorded.complete()).isTrue();
    }
  }

  @Test
  void ctrlCStopsIt() throws Exception {
    // A job in the background inherits an ignored SIGINT, which a terminal's does not.
    List<String> line =
        Child.command(
            "env",
            "--default-signal=INT",
            Child.iotrailCommand("attach", host.pid(), "--duration=1h"));
    Needs.that(
        Child.run(folder, List.of("env", "--default-signal=INT", "true")).status() == 0, "GNU env");
    try (Running command = new Running(folder, line)) {
      command.awaitMessage("recording process");
      host.ask("read");
      command.signal("INT");
      assertThat(command.outcome().succeeded().out()).contains(Reads.FILE);
    }
    Recorded.in(folder.resolve("iotrail-trace")).isWholeWith(50);
  }

  @Test
  void itStopsByItselfIfTheCommandDies() throws Exception {
    try (Running command = attach("--duration=1h")) {
      host.ask("read");
      assertThat(host.ask("threads")).isNotEqualTo("[]");
      command.signal("KILL");
    }
    Running.await(() -> host.ask("threads").equals("[]"));
    Recorded.in(folder.resolve("iotrail-trace")).isWholeWith(50);
  }

  @Test
  void itEndsOnAnIdleHostAtMaxSizeAndWhenTheHostDoes() throws Exception {
    Outcome idle = Child.iotrail(folder, "attach", host.pid(), "--duration=50ms", "--output=idle");
    assertThat(idle.succeeded().err()).contains("the trace is empty");
    try (Running command = attach("--duration=1h", "--max-size=128k", "--output=full")) {
      host.ask("read-a-lot");
      assertThat(command.outcome().succeeded().err()).contains("recording has stopped at max-size");
    }
    try (Running command = attach("--duration=1h")) {
      host.ask("read");
      assertThat(host.end().succeeded().err()).doesNotContain("iotrail:");
      assertThat(command.outcome().succeeded().out()).contains(Reads.FILE);
    }
    Recorded.in(folder.resolve("iotrail-trace")).isWholeWith(50);
  }

  @Test
  void anIdleServiceWithAPrivateTemporaryFolder() throws Exception {
    List<String> unshare = Child.command(Needs.program("unshare"), "-rm", "sh", "-c");
    // The new /tmp keeps only the two folders that both sides must see.
    String script =
        """
        set -e; mkdir -p ../own; mount -t tmpfs tmpfs ../own
        for kept in "$1" "$2"; do
          case $kept in /tmp/*) mkdir -p "../own${kept#/tmp}"; mount --bind "$kept" "../own${kept#/tmp}";; esac
        done
        mount --rbind ../own /tmp; shift 2; exec "$@"
        """;
    Path shared = Files.createDirectory(folder.resolve("shared"));
    List<String> confined = Child.command(unshare, script, "sh", shared, Project.ROOT.toRealPath());
    Needs.that(
        Child.run(shared, Child.command(confined, "true")).status() == 0,
        "leave to mount in a private namespace");
    try (Running service =
        new Running(shared, Child.command(confined, Child.java(List.of(), Service.class)))) {
      service.nextLine();
      Outcome outcome = Child.iotrail(shared, "attach", service.pid(), "--duration=50ms");
      if (Integer.parseInt(service.ask("release")) < 25) {
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).hasLineCount(1).contains("has a private /tmp");
      } else {
        assertThat(outcome.succeeded().err()).contains("the trace is empty");
      }
      assertThat(service.end().succeeded().out()).hasLineCount(2);
    }
  }

  @Test
  void twentyAttachesLeaveNothingBehind() throws Exception {
    String untouched = host.ask("footprint");
    host.ask("keep-reading");
    attachBriefly(0);
    // From the first attach on, the JVM keeps its listener and has our jar on its class path.
    Running.await(() -> host.ask("footprint").startsWith("loaders=0 mappings=0 "));
    String afterFirst = host.ask("footprint");
    assertThat(afterFirst)
        .doesNotContain("iotrail-")
        .endsWith(untouched.substring(untouched.indexOf("stack=")));
    for (int round = 1; round < 20; round++) {
      attachBriefly(round);
    }
    Running.await(() -> host.ask("footprint").startsWith("loaders=0 "));
    assertThat(host.ask("footprint")).isEqualTo(afterFirst);
  }

  /** Until the trace is large enough for Chronicle. In this process, to spare twenty JVMs. */
  private void attachBriefly(int round) throws Exception {
    System.setProperty("iotrail.agent", Project.AGENT_JAR.toString());
    Path trace = folder.resolve("trace-" + round);
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Console console = new Console(said, new PrintStream(said, true, UTF_8));
    int status =
        Main.run(
            console,
            "attach",
            "" + host.pid(),
            "--duration=1h",
            "--max-size=200k",
            "--output=" + trace);
    assertThat(status).as(said.toString(UTF_8)).isZero();
    assertThat(Recorded.in(trace).complete()).isTrue();
    Running.await(() -> host.ask("threads").equals("[]"));
  }

  private Running attach(Object... flags) throws Exception {
    Running command =
        new Running(folder, Child.iotrailCommand("attach", host.pid(), List.of(flags)));
    command.awaitMessage("recording process");
    return command;
  }

  private String describe(Event event) {
    Path file = home.relativize(Path.of(event.file().path()));
    return event.op() + " " + file + " " + event.offset() + " " + event.length();
  }
}
