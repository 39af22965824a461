package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What the kernel sees of the agent, with no test library on the child's class path. */
class SystemCallsIT extends HostTest {
  private static final Pattern CHANGE =
      Pattern.compile(
          "^(creat|mkdir|mknod|rename|unlink|rmdir|link|symlink|truncate|chmod|fchmodat|l?chown"
              + "|fchownat|utime|l?setxattr)|O_WRONLY|O_RDWR|O_CREAT");
  private static final Pattern PATH = Pattern.compile("\"([^\"]*)\"");

  @Test
  void itUsesNoNetworkStartsNoProcessAndWritesOnlyInItsOwnFolders() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Set<String> plain = new HashSet<>(calls(List.of()));
    List<String> calls = calls(List.of(AGENT, "-Djava.io.tmpdir=" + temporary));
    recorded().isWholeWith(Reads.MANY);

    assertThat(calls).filteredOn(call -> call.startsWith("execve")).hasSize(1);
    // The JVM asks the local name service for the user's name, and at the first file channel
    // the JDK opens sockets, which it never connects, to learn which protocols there are.
    assertThat(calls)
        .filteredOn(call -> call.matches("(connect|bind|listen|sendto|sendm?msg)\\(.*"))
        .allMatch(call -> call.contains("/nscd/") || call.contains("/run/systemd/"));

    Set<Path> changed = changedBy(calls);
    changed.removeAll(changedBy(plain));
    assertThat(changed).anyMatch(path -> path.toString().endsWith(".cq4"));
    changed.removeIf(path -> path.startsWith(folder.resolve("trace")));
    assertThat(changed).allMatch(path -> path.startsWith(temporary));
    assertThat(changed.stream().map(path -> temporary.relativize(path).getName(0)).distinct())
        .hasSize(1);
    assertThat(temporary).isEmptyDirectory();
  }

  private List<String> calls(List<String> flags) throws IOException {
    List<String> java =
        Child.java(Child.command("-XX:-UsePerfData", flags), Reads.class, Reads.MANY);
    Path strace = Needs.program("strace");
    List<String> command =
        Child.command(
            strace,
            "-f",
            "--seccomp-bpf",
            "-qq",
            "-e",
            "trace=%file,%network",
            "-o",
            "calls",
            java);
    Child.run(folder, command).succeeded();
    return Files.readAllLines(folder.resolve("calls")).stream()
        .map(line -> line.replaceFirst("^\\d+ +", ""))
        .toList();
  }

  private Set<Path> changedBy(Collection<String> calls) {
    return calls.stream()
        .filter(call -> CHANGE.matcher(call).find())
        .flatMap(call -> PATH.matcher(call).results())
        .map(path -> folder.resolve(path.group(1)))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
