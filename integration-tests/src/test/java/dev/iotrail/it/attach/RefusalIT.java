package dev.iotrail.it.attach;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.attach.program.Service;
import dev.iotrail.it.host.Running;
import dev.iotrail.it.host.program.Meddler;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code iotrail attach} must not touch gets a cause and a remedy, and no signal. */
@Tag("agent")
class RefusalIT {
  @TempDir Path folder;

  @Test
  void withoutAPidItListsTheJvms() throws Exception {
    try (Running host = start("-XX:-UsePerfData");
        Running other = new Running(folder, List.of("cat"))) {
      assertThat(Child.iotrail(folder, "attach").succeeded().out())
          .containsPattern("(?m)^ *" + host.pid() + " +\\d+\\S* +" + Service.class.getName() + "$")
          .doesNotContainPattern("(?m)^ *" + other.pid() + " ");
    }
  }

  @Test
  void aProcessThatIsNoJvm() throws Exception {
    String script = "trap 'echo signalled' QUIT; echo ready; while read line; do echo $line; done";
    try (Running shell = new Running(folder, List.of("sh", "-c", script))) {
      shell.nextLine();
      assertRefused(shell.pid(), "is not a JVM");
      assertThat(shell.end().out()).isEqualTo("ready\n");
      assertRefused(shell.pid(), "there is no process");
    }
  }

  @Test
  void aThreadOrASuspendedJvm() throws Exception {
    try (Running host = start("-Dunused")) {
      String thread =
          Stream.of(new File("/proc/" + host.pid() + "/task").list())
              .filter(task -> Long.parseLong(task) != host.pid())
              .min(Comparator.comparingLong(Long::parseLong))
              .orElseThrow();
      assertRefused(Long.parseLong(thread), "its process is " + host.pid());
      host.signal("STOP");
      assertRefused(host.pid(), "kill -CONT");
      host.signal("CONT");
      assertUndisturbed(host);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:+DisableAttachMechanism, without -XX:+DisableAttachMechanism",
    "-XX:+DisableAttachMechanism -XX:-UsePerfData, without -XX:+DisableAttachMechanism",
    "-XX:-EnableDynamicAgentLoading, with -XX:+EnableDynamicAgentLoading"
  })
  void aJvmThatForbidsIt(String flags, String remedy) throws Exception {
    Files.writeString(folder.resolve("flags.txt"), "# as a service has them\n" + flags);
    try (Running host = start("@flags.txt")) {
      assertRefused(host.pid(), remedy);
      assertUndisturbed(host);
    }
  }

  @Test
  void aJvmThatSigquitWouldKill() throws Exception {
    try (Running host = start("-Xrs")) {
      // As a cleaner of old temporary files would.
      Path socket = Path.of("/tmp/.java_pid" + host.pid());
      Running.await(() -> Files.deleteIfExists(socket));
      assertRefused(host.pid(), "without -Xrs");
      assertUndisturbed(host);
    }
  }

  @Test
  void aJvmThatIsTooOld() throws Exception {
    try (Running host = start(Meddler.flag(folder, "java-11"))) {
      assertRefused(host.pid(), "runs Java 11, which is too old; run it on Java 17");
      assertUndisturbed(host);
    }
  }

  @Test
  void anotherUsersJvm() throws Exception {
    List<String> asNobody =
        Child.command(Needs.program("setpriv"), "--reuid=65534", "--regid=65534", "--clear-groups");
    Needs.that(
        Child.run(folder, Child.command(asNobody, "true")).status() == 0, "leave to change user");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.writeString(
        folder.resolve("Idle.java"),
        "class Idle { public static void main(String[] args) throws Exception {"
            + " System.out.println(\"ready\"); System.in.read(); } }");
    List<String> java = Child.command(asNobody, Project.JAVA, "-XX:-UsePerfData", "Idle.java");
    try (Running host = new Running(folder, java)) {
      host.nextLine();
      assertRefused(host.pid(), "run iotrail as that user");
      assertUndisturbed(host);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "app", "999999999 --duration=soon", "999999999 --duration=0s"})
  void wrongUsage(String arguments) {
    Outcome outcome = Child.iotrail(folder, "attach", List.of(arguments.split(" ")));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).hasLineCount(1);
  }

  private Running start(String flag) throws Exception {
    Running host = new Running(folder, Child.java(List.of(flag), Service.class));
    host.nextLine();
    return host;
  }

  private void assertRefused(long pid, String part) {
    Outcome outcome = Child.iotrail(folder, "attach", pid, "--duration=1s");
    assertThat(outcome.err()).hasLineCount(1).contains(part);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(folder.resolve("iotrail-trace")).doesNotExist();
  }

  /** A stray SIGQUIT would have killed it or printed its threads. */
  private static void assertUndisturbed(Running host) throws Exception {
    assertThat(host.end()).isEqualTo(new Outcome(0, "ready\n", ""));
  }
}
