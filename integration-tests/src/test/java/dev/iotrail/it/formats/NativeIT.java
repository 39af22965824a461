package dev.iotrail.it.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeIT {
  /** Children that share an inherited input, a dup, an append, a pipe, a rename and a deletion. */
  private static final String SCRIPT =
      """
      dd bs=100 count=1 of=first status=none
      exec 4<&0
      dd bs=50 count=2 status=none <&4 >>log
      sort big | dd of=sorted status=none
      mv first second && rm second
      echo skipped >skip.tmp
      echo said; exit 7
      """;

  private static final Pattern PLAIN_CALL =
      Pattern.compile("p?(read|write)(?:64)?\\(\\d+<(.*?)>.*\\)\\s+= (\\d+)");

  @TempDir Path temporary;

  private Path prepare(String name) throws IOException {
    Path data = Files.createDirectory(temporary.toRealPath().resolve(name));
    Files.writeString(data.resolve("input"), "x".repeat(1000));
    Files.writeString(data.resolve("log"), "earlier\n");
    Files.write(data.resolve("big"), new Random(1).ints(2000).mapToObj(Integer::toString).toList());
    return data;
  }

  private static Outcome runIn(Path data, List<String> tracer) {
    // The outer shell moves the input before the traced command inherits it.
    List<String> command =
        Child.command(
            "sh",
            "-c",
            "dd bs=30 count=1 of=/dev/null status=none; exec \"$@\"",
            "sh",
            tracer,
            "sh",
            "-c",
            SCRIPT);
    return Child.run(
        new ProcessBuilder(command)
            .directory(data.toFile())
            .redirectInput(data.resolve("input").toFile()));
  }

  private List<Event> record(Path data) throws IOException {
    Path output = data.resolveSibling(data.getFileName() + "-trace");
    Outcome outcome =
        runIn(
            data,
            Child.iotrailCommand(
                "record",
                "--native",
                "--output",
                output,
                "--include",
                ".",
                "--exclude",
                "*.tmp",
                "--"));
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(7);
    assertThat(outcome.out()).isEqualTo("said\n");
    List<Event> events = new ArrayList<>();
    try (TraceReader reader = TraceReader.open(output)) {
      for (Event event = reader.next(); event != null; event = reader.next()) {
        events.add(event);
      }
      assertThat(reader.complete()).isTrue();
    }
    return events;
  }

  @Test
  void bytesEqualAPlainStracesOffsetsAreTrueAndSignaturesRepeat() throws IOException {
    Needs.program("strace");
    List<Event> events = record(prepare("one"));
    assertThat(moves(events, "input")).containsExactly("30+100", "130+50", "180+50");
    assertThat(moves(events, "log")).containsExactly("8+50", "58+50");
    assertThat(
            events.stream()
                .filter(event -> name(event).matches("first|second"))
                .map(event -> event.file().id())
                .distinct())
        .hasSize(1);
    assertThat(events.stream().filter(event -> name(event).equals("second")).map(Event::op))
        .containsExactly(Op.RENAME, Op.DELETE);
    assertThat(events).extracting(event -> event.thread().name()).contains("sh", "dd", "sort");
    assertThat(events).allMatch(event -> !event.context().frames().isEmpty());

    Map<String, Long> recorded = new TreeMap<>();
    events.stream()
        .filter(NativeIT::moves)
        .forEach(
            event -> recorded.merge(event.op() + " " + name(event), event.length(), Long::sum));
    Map<String, Long> plain = plainStrace(prepare("plain"));
    assertThat(plain.remove("WRITE skip.tmp")).isEqualTo(8);
    assertThat(recorded).isEqualTo(plain);

    // Each run loads its libraries at other addresses.
    assertThat(signatures(record(prepare("two"))))
        .hasSizeGreaterThan(5)
        .isEqualTo(signatures(events));
  }

  @Test
  void aSignalReachesTheCommandAndTheRunIsStillWhole() throws IOException {
    Needs.program("strace");
    String script =
        "trap 'echo caught >file; exit 9' TERM; kill -TERM $PPID; for i in $(seq 100); do sleep 1; done";
    Outcome outcome =
        Child.iotrail(temporary, "record", "--native", "--include", ".", "--", "sh", "-c", script);
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(9);
    Outcome export = Cli.run("export", temporary.resolve("iotrail-trace")).succeeded();
    assertThat(export.out()).containsPattern(",write,.*/file,0,0,7,");
    assertThat(export.err()).isEmpty();
  }

  @Test
  void aMissingProgramGetsOneLineAndLeavesNoFolder() {
    Outcome outcome =
        Cli.run(
            "record", "--native", "--output", temporary.resolve("out"), "--", "./no-such-program");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("cannot run './no-such-program'").hasLineCount(1);
    assertThat(temporary).isEmptyDirectory();
  }

  private Map<String, Long> plainStrace(Path data) throws IOException {
    Path logs = Files.createDirectory(temporary.resolve("logs"));
    runIn(data, Child.command("strace", "-ff", "-y", "-s0", "-o", logs.resolve("log")));
    Map<String, Long> sums = new TreeMap<>();
    for (File log : logs.toFile().listFiles()) {
      Files.readAllLines(log.toPath()).stream()
          .map(PLAIN_CALL::matcher)
          .filter(call -> call.matches() && call.group(2).startsWith(data + "/"))
          .forEach(
              call ->
                  sums.merge(
                      call.group(1).toUpperCase(Locale.ROOT)
                          + " "
                          + Path.of(call.group(2)).getFileName(),
                      Long.valueOf(call.group(3)),
                      Long::sum));
    }
    return sums;
  }

  private static Set<Long> signatures(List<Event> events) {
    return events.stream().map(event -> event.context().signature()).collect(Collectors.toSet());
  }

  private static List<String> moves(List<Event> events, String name) {
    return events.stream()
        .filter(event -> moves(event) && name(event).equals(name))
        .map(event -> event.offset() + "+" + event.length())
        .toList();
  }

  private static boolean moves(Event event) {
    return event.op() == Op.READ || event.op() == Op.WRITE;
  }

  private static String name(Event event) {
    return Path.of(event.file().path()).getFileName().toString();
  }
}
