package dev.iotrail.it.jni;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.Running;
import dev.iotrail.it.jni.program.Guest;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A test of a {@link Guest}, which always runs under {@code -Xcheck:jni} and must say nothing. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JniTest {
  static final String RECORDING = "output=trace,include=data";

  Path folder;
  Build build;
  Running guest;
  private int answers;

  Build buildIn(Path folder) throws IOException {
    return Build.asShipped(folder);
  }

  @BeforeAll
  void build(@TempDir Path place) throws IOException {
    build = buildIn(place);
  }

  @BeforeEach
  void prepare(@TempDir Path place) throws IOException {
    folder = place.toRealPath();
    Files.createDirectory(folder.resolve("data"));
    for (Path library : build.libraries()) {
      Files.copy(library, folder.resolve(library.getFileName()));
    }
  }

  @AfterEach
  void kill() throws IOException {
    if (guest != null) {
      guest.close();
      guest = null;
    }
  }

  void start(String options, String... flags) throws Exception {
    String agent = "-javaagent:" + build.agent() + "=native=true," + options;
    startWith(Child.command(agent, List.of(flags)));
  }

  void startWith(List<String> flags) throws Exception {
    kill();
    List<String> all =
        Child.command(
            "-Xcheck:jni",
            "--enable-native-access=ALL-UNNAMED",
            "--add-opens=java.base/java.io=ALL-UNNAMED",
            flags);
    guest = new Running(folder, Child.command(build.launcher(), Child.java(all, Guest.class)));
    assertThat(guest.nextLine()).isEqualTo("ready");
    answers = 1;
  }

  /** Returns the last line's answer. */
  String ask(String... lines) throws Exception {
    String answer = "";
    for (String line : lines) {
      answer = guest.ask(line);
      answers++;
    }
    return answer;
  }

  void end() throws Exception {
    Outcome outcome = guest.end().succeeded();
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out()).hasLineCount(answers);
  }

  WholeTrace endRecording() throws Exception {
    end();
    return WholeTrace.read(folder.resolve("trace"));
  }

  /** As in {@code write a 100+7}. */
  List<String> described(List<IoEvent> events) {
    return events.stream()
        .map(
            event ->
                "%s %s %d+%d"
                    .formatted(
                        event.op().name().toLowerCase(Locale.ROOT),
                        folder.resolve("data").relativize(Path.of(event.file().path())),
                        event.offset(),
                        event.length()))
        .toList();
  }

  /** Their bytes must follow one another from 0 on, with no gap and none twice. Returns the end. */
  static long endOfTiling(WholeTrace trace) {
    long end = 0;
    for (IoEvent write :
        trace.of(TraceOp.WRITE).stream()
            .sorted(Comparator.comparingLong(IoEvent::offset))
            .toList()) {
      assertThat(write.offset()).isEqualTo(end);
      end += write.length();
    }
    return end;
  }
}
