package dev.iotrail.it.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.launch.program.Greeter;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import dev.iotrail.trace.internal.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordCommandIT {
  @TempDir Path folder;

  @Test
  @Tag("agent")
  void passesOnInputOutputStatusAndOptionsWhateverThePathsHold() throws IOException {
    String odd = "a b,c=%2C'\"$(x)";
    Path data = Files.createDirectory(folder.resolve("data " + odd));
    List<String> greeter = Child.java(List.of(), Greeter.class, data.resolve("file"), 7);
    ProcessBuilder record =
        withInput("record", "--output", odd, "--include", data.getFileName(), "--", greeter);
    record.environment().put("JAVA_TOOL_OPTIONS", "-Dsuffix=!");

    Outcome outcome = Child.run(record);

    assertThat(outcome.out()).isEqualTo("hello!");
    assertThat(outcome.status()).isEqualTo(7);
    assertThat(outcome.err()).contains("recorded 1 run in");
    String csv = Child.iotrail(folder, "export", odd, "--format", "csv").succeeded().out();
    assertThat(csv.lines().filter(row -> row.matches(".*,read,.*,0,5,\\d+,\\w+,\\d*"))).hasSize(2);
  }

  @Test
  void infoSaysHowTheTraceWasRecorded() throws IOException {
    List<String> greeter = Child.java(List.of(), Greeter.class, folder.resolve("file"), 0);
    Child.run(withInput("record", "--stacks", "walker", "--output", "t", "--", greeter))
        .succeeded();

    assertThat(Child.iotrail(folder, "info", "t").succeeded().out())
        .contains("Recorded by iotrail " + Version.full())
        .contains("on Java " + Project.childJavaVersion(), "stacks: walker");
    assertThat(Child.iotrail(folder, "info", "t", "--format", "json").succeeded().out())
        .contains("\"stacks\":\"walker\"");
    assertThat(Child.iotrail(folder, "record", "--stacks", "fast", "--", "true").status())
        .isEqualTo(2);
  }

  @Test
  void recordsEveryJvmOfAScriptInANumberedFolder() throws IOException {
    Files.createDirectory(folder.resolve("iotrail-trace"));
    List<String> greeter = Child.java(List.of(), Greeter.class, folder.resolve("file"), 0);

    Outcome outcome =
        Child.iotrail(folder, "record", "--", "sh", "-c", "cd / && \"$@\" && \"$@\"", "-", greeter);

    assertThat(outcome.succeeded().err()).contains("recorded 2 runs in iotrail-trace-2");
    assertThat(folder.resolve("iotrail-trace")).isEmptyDirectory();
  }

  @Test
  void refusesAFolderThatIsNotEmptyBeforeRunningAnything() throws IOException {
    Files.createFile(Files.createDirectory(folder.resolve("old")).resolve("run"));

    Outcome outcome = Child.iotrail(folder, "record", "--output", "old", "--", "touch", "ran");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).hasLineCount(1).contains("old is not empty");
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  @Test
  void saysWhyNothingWasRecordedAndLeavesNoFolder() {
    Outcome noJvm = Child.iotrail(folder, "record", "echo", "--help", "me");
    Outcome noCommand = Child.iotrail(folder, "record", "--", "no-such-program");

    assertThat(noJvm.succeeded().out()).isEqualTo("--help me\n");
    assertThat(noJvm.err()).contains("started no JVM");
    assertThat(noCommand.status()).isEqualTo(1);
    assertThat(noCommand.err()).hasLineCount(1).contains("cannot run 'no-such-program'");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "USR1"})
  void passesOnSignals(String signal) throws Exception {
    String script = "trap 'exit 42' " + signal + "; echo ready; while :; do sleep 0.1; done";
    Process record =
        new ProcessBuilder(Child.iotrailCommand("record", "--", "sh", "-c", script))
            .directory(folder.toFile())
            .start();
    try {
      assertThat(record.inputReader().readLine()).isEqualTo("ready");
      Child.run(folder, List.of("sh", "-c", "kill -s " + signal + " " + record.pid())).succeeded();

      assertThat(record.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(record.exitValue()).isEqualTo(42);
    } finally {
      record.descendants().forEach(ProcessHandle::destroyForcibly);
      record.destroyForcibly();
    }
  }

  @Test
  @Tag("agent")
  void cacheRunsTheCommandAndSumsUp() throws IOException {
    List<String> greeter = Child.java(List.of(), Greeter.class, "file", 3);

    Outcome outcome =
        Child.run(withInput("cache", "--size=1m", "--include=file", "--stats=s.json", greeter));

    assertThat(outcome.out()).isEqualTo("hello");
    assertThat(outcome.status()).isEqualTo(3);
    // The write misses, and both reads find its block.
    assertThat(outcome.err()).contains("the cache hit 66.7% of 3 block references");
    assertThat(folder.resolve("s.json")).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--size=1m",
        "--size=1k --include=.",
        "--size=1m --include=[a",
        "--size=10% --include=.",
        "--size=1m --include=. --policy=opt",
        "--size=1m --include=. --policy=nope",
        "--size=1m --include=. --read-ahead=nope"
      })
  void cacheRefusesWrongUsageBeforeRunningAnything(String flags) {
    Outcome outcome = Child.iotrail(folder, "cache", List.of(flags.split(" ")), "touch", "ran");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/proc/stats.json", "/dev/null", "file/stats.json", "file/a/stats.json"})
  void cacheRefusesStatsThatCannotBeWrittenBeforeRunningAnything(String stats) throws IOException {
    Files.createFile(folder.resolve("file"));

    Outcome outcome =
        Child.iotrail(
            folder, "cache", "--size=1m", "--include=.", "--stats", stats, "touch", "ran");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).hasLineCount(1).contains("cannot write --stats " + stats);
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @Test
  void cacheSaysWhyThereAreNoStats() {
    List<String> cache = List.of("cache", "--size=1m", "--include=.", "--stats=new/stats.json");

    assertThat(Child.iotrail(folder, cache, "true").err()).contains("no cache ran");
    assertThat(Child.iotrail(folder, cache, "false").err()).contains("ended with status 1 before");
    assertThat(folder).isEmptyDirectory();
    assertThat(Child.iotrail(folder, cache, "touch", "new").err())
        .contains("could not be written", "new is not a folder");
  }

  @Test
  void anOutputBeneathAFileNamesThatFile() throws IOException {
    Files.createFile(folder.resolve("file"));

    assertThat(Child.iotrail(folder, "record", "--output=file/trace", "true").err())
        .contains("cannot make the folder file/trace", "file is not a folder");
  }

  @Test
  void anEmptyRecordingIsPutDownToItsFilters() {
    List<String> greeter = Child.java(List.of(), Greeter.class, "file", 0);
    Child.iotrail(folder, "record", "--include=other", "--", greeter).succeeded();

    assertThat(Child.iotrail(folder, "export", "iotrail-trace").err())
        .contains("the trace is empty", "--include or --exclude");
  }

  private ProcessBuilder withInput(Object... arguments) throws IOException {
    return new ProcessBuilder(Child.iotrailCommand(arguments))
        .directory(folder.toFile())
        .redirectInput(Files.writeString(folder.resolve("input"), "hello").toFile());
  }
}
