package dev.iotrail.it.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Project;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.TraceOp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The metadata calls of a real build, against those that {@code strace} sees in the same build. */
@Tag("agent")
@Tag("slow")
class MavenBuildIT {
  private static final Pattern CALL =
      Pattern.compile("(\\w+)\\((?:\\w+<([^>]*)>, )?\"([^\"]+)\".*\\) += (-?)\\d.*");

  @TempDir Path folder;

  @Test
  void statsAndListingsAreWithinTwoPercent() throws IOException {
    folder = folder.toRealPath();
    Path logs = Files.createDirectory(folder.resolve("logs"));
    List<String> strace =
        Child.command(
            List.of(Needs.program("strace"), "-ff", "--seccomp-bpf", "-qq", "-y", "-s4096"),
            List.of("-e", "trace=%%stat,access,faccessat,faccessat2,getdents64"),
            List.of("-o", logs.resolve("log")));
    Path traced = build("traced", strace, "");
    Path trace = folder.resolve("trace");
    build("recorded", List.of(), Child.agent("output=" + trace + ",include=."));

    Map<String, Long> expected = count(logs, traced);
    Map<String, Long> recorded = new HashMap<>();
    WholeTrace.read(trace)
        .of(TraceOp.STAT, TraceOp.LIST)
        .forEach(
            event -> recorded.merge(event.op() + (event.failed() ? " failed" : ""), 1L, Long::sum));
    assertThat(expected).containsOnlyKeys("STAT", "STAT failed", "LIST");
    expected.forEach(
        (kind, count) ->
            assertThat(recorded.get(kind)).as(kind).isCloseTo(count, withinPercentage(2)));
  }

  /** Builds a copy of this project's {@code policies}, whose plugins are at hand. */
  private Path build(String name, List<String> prefix, String javaOptions) throws IOException {
    Path project = Files.createDirectories(folder.resolve(name).resolve("policies"));
    Files.copy(Project.ROOT.resolve("pom.xml"), project.resolveSibling("pom.xml"));
    Child.run(
            Project.ROOT.resolve("policies"), Child.command("cp", "-r", "pom.xml", "src", project))
        .succeeded();
    List<String> maven =
        Child.command(
            prefix,
            Path.of(System.getProperty("maven.home"), "bin/mvn"),
            List.of(
                "-B", "-q", "-o", "-Dmaven.repo.local=" + System.getProperty("local.repository")),
            List.of("-P!lint", "-DskipTests", "package"));
    ProcessBuilder builder = new ProcessBuilder(maven).directory(project.toFile());
    builder.environment().put("JAVA_HOME", Project.CHILD_JDK.toString());
    builder.environment().put("MAVEN_OPTS", javaOptions);
    Child.run(builder).succeeded();
    return project;
  }

  private static Map<String, Long> count(Path logs, Path project) throws IOException {
    Map<String, Long> counts = new HashMap<>();
    try (Stream<Path> files = Files.list(logs)) {
      for (Path log : files.toList()) {
        for (String line : Files.readAllLines(log)) {
          Matcher call = CALL.matcher(line);
          if (line.startsWith("getdents64")) {
            if (line.contains("<" + project) && line.endsWith("= 0")) {
              counts.merge("LIST", 1L, Long::sum);
            }
          } else if (call.matches()) {
            Path from = call.group(2) == null ? project : Path.of(call.group(2));
            if (from.resolve(call.group(3)).normalize().startsWith(project)) {
              counts.merge(call.group(4).isEmpty() ? "STAT" : "STAT failed", 1L, Long::sum);
            }
          }
        }
      }
    }
    return counts;
  }
}
