package dev.iotrail.it.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.TraceOp;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Runs the tests of a separate Maven project, which has only the built artifacts and their poms.
 */
class JunitIT {
  private static final String VERSION = System.getProperty("iotrail.version");
  private static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** The first line of each failure. Every other test must pass. */
  private static final Map<String, String> FAILURES =
      Map.of(
          "failsOverTheClassBudget", over("syncs is 3", "2"),
          "failsOverTheEnclosingBudget", over("syncs is 3", "2"),
          "failsThroughAPool", over("syncs is 3", "2"),
          "failsDynamically", over("syncs is 3", "2"),
          "failsByOneByte", over("bytes_read is 300 B", "299 B"),
          "failsThroughAThreadThatItStarts", over("syncs is 1", "0"),
          "failsOnATimeoutsThread", over("syncs is 1", "0"),
          "failsWithAWrongSize",
              "@IoBudget's bytes_read of 'lots' needs a size, such as 4096 or 64m",
          "failsForItsOwnReason", "its own reason");

  @TempDir static Path folder;
  private static Path project;

  @BeforeAll
  static void publish() throws IOException {
    project = folder.resolve("shop");
    Child.run(
            folder,
            Child.command(
                "cp",
                "-r",
                Project.ROOT.resolve("integration-tests/src/test/budget-project"),
                project))
        .succeeded();
    publish("iotrail", Project.ROOT.resolve("pom.xml"), "pom");
    for (String module :
        List.of("policies", "trace-format", "agent", "replay", "analysis", "junit")) {
      String name = "iotrail-" + module;
      Path home = Project.ROOT.resolve(module);
      publish(name, home.resolve("pom.xml"), "pom");
      publish(
          name,
          module.equals("agent")
              ? Project.AGENT_JAR
              : home.resolve("target/" + name + "-" + VERSION + ".jar"),
          "jar");
    }
  }

  /** Everything but iotrail comes, offline, from the repository of this build. */
  @BeforeAll
  static void linkLibraries() throws IOException {
    Path repository = Files.createDirectories(folder.resolve("repository"));
    try (DirectoryStream<Path> groups =
        Files.newDirectoryStream(Path.of(System.getProperty("local.repository")))) {
      for (Path group : groups) {
        if (!group.endsWith("dev")) {
          Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
        }
      }
    }
  }

  /** JUnit would warn of each link. */
  @AfterAll
  static void unlinkLibraries() {
    Child.run(folder, List.of("rm", "-r", "repository")).succeeded();
  }

  @Test
  void theDependencyAloneHoldsTestsToTheirBudgets() throws Exception {
    Map<String, String> failures = test("BudgetTest*", 15, "");

    assertThat(firstLines(failures)).isEqualTo(FAILURES);
    assertThat(failures.get("failsOverTheClassBudget"))
        .containsPattern("3  Journal.commit:14 < BudgetTest.failsOverTheClassBudget:\\d+$");
  }

  @Test
  void parallelTestsCountTheirOwnUnderAnAgentThatGoesOnRecording() throws Exception {
    Path trace = folder.resolve("trace");
    String parallel = " -Djunit.jupiter.execution.parallel.";
    String flags =
        Child.agent("output=" + trace)
            + " -XX:+DisableAttachMechanism"
            + (parallel + "enabled=true" + parallel + "config.strategy=fixed")
            + (parallel + "config.fixed.parallelism=5");

    assertThat(firstLines(test("ParallelTest", 4, flags)))
        .isEqualTo(Map.of("failsWithOnlyItsOwn", over("syncs is 3", "2")));
    assertThat(WholeTrace.read(trace).of(TraceOp.SYNC)).hasSize(2 + 3 + 5 + 7);
  }

  @Test
  @Tag("slow")
  void soItDoesUnderACacheThatIncludesTheClasses() throws Exception {
    assertThat(firstLines(test("BudgetTest*", 15, Child.agent("mode=cache,cache=4m,include=/"))))
        .isEqualTo(FAILURES);
  }

  private static String over(String figure, String limit) {
    return "Over the I/O budget: " + figure + ", above the limit of " + limit;
  }

  private static Map<String, String> firstLines(Map<String, String> failures) {
    Map<String, String> lines = new HashMap<>(failures);
    lines.replaceAll((test, message) -> message.lines().findFirst().orElse(""));
    return lines;
  }

  private static void publish(String name, Path file, String extension) throws IOException {
    Path home = folder.resolve("repository/dev/iotrail/" + name + "/" + VERSION);
    Files.copy(file, Files.createDirectories(home).resolve(name + "-" + VERSION + "." + extension));
  }

  /** Returns the message of each test that failed. */
  private static Map<String, String> test(String classes, int count, String flags)
      throws Exception {
    Path reports = project.resolve("target/surefire-reports");
    Child.run(folder, Child.command("rm", "-rf", reports)).succeeded();
    ProcessBuilder maven =
        new ProcessBuilder(
            Child.command(
                Path.of(System.getProperty("maven.home"), "bin/mvn"),
                List.of("-B", "-q", "-o", "test", "-Dmaven.test.failure.ignore"),
                "-Dmaven.repo.local=" + folder.resolve("repository"),
                List.of("-Diotrail.version=" + VERSION, "-Dtest=" + classes),
                "-DargLine=" + QUICK_JVM + " " + flags));
    maven.environment().put("JAVA_HOME", Project.CHILD_JDK.toString());
    maven.environment().put("MAVEN_OPTS", QUICK_JVM);
    Outcome outcome = Child.run(maven.directory(project.toFile())).succeeded();
    Map<String, String> failures = new HashMap<>();
    int tests = 0;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(reports, "TEST-*.xml")) {
      for (Path file : files) {
        NodeList cases =
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getElementsByTagName("testcase");
        for (int i = 0; i < cases.getLength(); i++, tests++) {
          Element test = (Element) cases.item(i);
          for (String kind : List.of("failure", "error")) {
            if (test.getElementsByTagName(kind).item(0) instanceof Element failure) {
              failures.put(
                  test.getAttribute("name").replaceAll("\\W.*", ""),
                  failure.getAttribute("message"));
            }
          }
        }
      }
    }
    assertThat(tests).as(outcome.out()).isEqualTo(count);
    return failures;
  }
}
