package dev.iotrail.it.jni;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.jni.program.Guest;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A build that has no C library. */
class WithoutCompilerIT {
  @TempDir Path folder;

  @Test
  void theBuildGoesOnAndLeavesNoOldLibrary() throws IOException {
    Path library = Files.createFile(folder.resolve("old.so"));
    Path script = Project.ROOT.resolve("agent/src/main/c/build");

    Outcome outcome =
        Child.run(
            folder,
            Child.command("env", "CC=no-such-cc", "sh", script, Project.CHILD_JDK, library));

    assertThat(outcome.succeeded().err()).hasLineCount(1).contains("building without native=true");
    assertThat(library).doesNotExist();
  }

  @Test
  void askingForItGivesTheCauseAndTheRemedyAndAllElseWorks() throws IOException {
    Path agent = Build.agentWith(folder, null);
    List<String> java = Child.java(List.of(), Guest.class);

    Outcome refused = Child.run(folder, Build.iotrail(agent, "record", "--jni", "--", java));
    assertThat(refused.status()).isOne();
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).hasLineCount(1).contains("without its C library", "install gcc");

    String flag = "-javaagent:" + agent + "=native=true";
    Outcome off = Child.run(folder, Child.java(List.of(flag), Guest.class)).succeeded();
    assertThat(off.out()).isEqualTo("ready\n");
    assertThat(off.err()).hasLineCount(1).contains("without its C library", "install gcc");

    assertThat(Child.run(folder, Build.iotrail(agent, "record", "--", java)).succeeded().err())
        .contains("recorded 1 run");
  }

  @Test
  void aLibraryThatCannotBeLoadedLeavesTheHostRunning() throws IOException {
    Path broken = Files.write(folder.resolve("broken.so"), new byte[0]);
    String flag = "-javaagent:" + Build.agentWith(folder, broken) + "=native=true";

    Outcome off = Child.run(folder, Child.java(List.of(flag), Guest.class)).succeeded();

    assertThat(off.out()).endsWith("ready\n");
    assertThat(off.err()).contains("cannot hook native code", "glibc").doesNotContain("\tat ");
  }
}
