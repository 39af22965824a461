package dev.iotrail.it.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.internal.benchmark.steer.ResidentPages;
import dev.iotrail.it.host.Running;
import dev.iotrail.it.steer.program.Actor;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.PageCache;
import dev.iotrail.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** An {@link Actor} at work in a folder, whose {@code data} is steered. */
final class Steered implements AutoCloseable {
  static final int PAGES_PER_MIB = 256;

  final Running process;

  private final Path folder;

  private Steered(Path folder, List<String> command) throws Exception {
    this.folder = folder;
    process = new Running(folder, command);
    process.nextLine();
  }

  static Steered with(Path folder, String options) throws Exception {
    return by(folder, actor(Child.agent("mode=steer,include=data,stats=stats.json," + options)));
  }

  static Steered by(Path folder, List<String> command) throws Exception {
    return new Steered(folder, command);
  }

  static List<String> actor(String... flags) {
    List<String> all = Child.command("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", List.of(flags));
    return Child.command(
        Project.JAVA,
        all,
        "-cp",
        Child.classPath(Actor.class, com.sun.jna.Native.class),
        Actor.class.getName());
  }

  /** Makes a file of which Linux holds nothing. */
  static Path coldFile(Path folder, String name, int mebibytes) throws IOException {
    PageCache.needsDisk(folder);
    Files.createDirectories(folder.resolve(name).getParent());
    Path file = PageCache.writeFile(folder.resolve(name), mebibytes << 20);
    PageCache.drop(file, 0);
    return file;
  }

  static int resident(Path... files) {
    return Arrays.stream(files).mapToInt(file -> ResidentPages.of(file).cardinality()).sum();
  }

  /** Waits for the hints to bring these files to within 10% of a budget. */
  static void awaitBudget(int mebibytes, Path... files) throws Exception {
    int pages = mebibytes * PAGES_PER_MIB;
    for (int i = 0; i < 200 && resident(files) > pages * 11 / 10; i++) {
      Thread.sleep(50);
    }
    assertThat(resident(files)).isCloseTo(pages, withinPercentage(10));
  }

  /** Returns the last line's answer, as a number. */
  long ask(String... lines) throws Exception {
    String answer = "";
    for (String line : lines) {
      answer = process.ask(line);
    }
    return Long.parseLong(answer);
  }

  /** For each of Linux's mappings of the file: {@code rr}, {@code sr}, or {@code normal}. */
  List<String> adviceOn(Path file) throws IOException {
    String maps = Files.readString(Path.of("/proc/" + process.pid() + "/smaps"));
    return Pattern.compile(Pattern.quote(file.toRealPath().toString()) + "\n(?s:.*?)VmFlags:(.*)")
        .matcher(maps)
        .results()
        .map(
            flags ->
                flags.group(1).contains(" rr")
                    ? "rr"
                    : flags.group(1).contains(" sr") ? "sr" : "normal")
        .toList();
  }

  /** Ends it, and returns the agent's messages. */
  List<String> end() throws Exception {
    return process
        .end()
        .succeeded()
        .err()
        .lines()
        .filter(line -> line.startsWith("iotrail: "))
        .toList();
  }

  long stat(String name) throws IOException {
    return new ObjectMapper()
        .readTree(folder.resolve("stats.json").toFile())
        .required(name)
        .longValue();
  }

  @Override
  public void close() throws IOException {
    process.close();
  }
}
