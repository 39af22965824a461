package dev.iotrail.it.formats;

import static dev.iotrail.it.formats.program.SharedDescriptors.ROUNDS;
import static dev.iotrail.it.formats.program.SharedDescriptors.THREADS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.formats.program.SharedDescriptors;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real logs of a JVM whose threads share descriptors. */
class StraceLogIT {
  private static final List<String> STRACE = List.of("strace", "-f", "-y", "-s0", "-o", "log");
  private static final List<String> PROGRAM =
      Child.java(List.of("-Xint", "-XX:+UseSerialGC", "-XX:-UsePerfData"), SharedDescriptors.class);

  @TempDir Path folder;

  @BeforeEach
  void prepare() throws IOException {
    Needs.program("strace");
    Files.write(folder.resolve("shared.data"), new byte[100_000]);
    for (int i = 0; i < THREADS; i++) {
      Files.write(folder.resolve(i + ".data"), new byte[3]);
    }
  }

  @Test
  void inAPidNamespace() throws IOException {
    Needs.program("unshare");
    List<String> unshare = List.of("unshare", "--map-root-user", "--pid", "--fork");
    Needs.that(
        Child.run(folder, Child.command(unshare, "true")).status() == 0,
        "permission to make a PID namespace");
    Files.createFile(folder.resolve("go"));

    Child.run(folder, Child.command(STRACE, unshare, PROGRAM)).succeeded();

    assertTrueOffsets();
  }

  @Test
  void attachedToThreadsThatAreRunning() throws Exception {
    Process program = new ProcessBuilder(PROGRAM).directory(folder.toFile()).start();
    try {
      assertThat(program.inputReader().readLine()).isEqualTo("ready");
      Process strace =
          new ProcessBuilder(Child.command(STRACE, "-p", program.pid()))
              .directory(folder.toFile())
              .start();
      BufferedReader notices = strace.errorReader();
      Needs.that(
          String.valueOf(notices.readLine()).contains(" attached"),
          "permission for strace to attach");
      Files.createFile(folder.resolve("go"));
      assertThat(strace.waitFor(120, TimeUnit.SECONDS)).isTrue();
    } finally {
      program.destroyForcibly();
    }

    assertTrueOffsets();
  }

  private void assertTrueOffsets() {
    List<String[]> reads =
        Cli.run("export", folder.resolve("log"))
            .succeeded()
            .out()
            .lines()
            .filter(row -> row.matches(".*,read,.*\\.data,.*"))
            .map(row -> row.split(","))
            .toList();
    assertThat(reads).hasSize(3 * THREADS * ROUNDS);
    for (String[] read : reads) {
      long length = Long.parseLong(read[7]);
      assertThat(Long.parseLong(read[6]))
          .as(String.join(",", read))
          .isEqualTo(length * (length - 1) / 2);
    }
    assertThat(reads.stream().map(read -> read[4] + read[5]).distinct()).hasSize(THREADS + 1);
    assertThat(reads.stream().map(read -> read[1]).distinct()).hasSize(1);
  }
}
