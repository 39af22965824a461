package dev.iotrail.it.project;

import static dev.iotrail.it.project.LastRelease.path;
import static dev.iotrail.it.project.LastRelease.tool;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.project.program.TraceCounter;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.trace.TraceReader;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that were written against the last release still compile and run. */
@Tag("last-release")
class CompatibilityIT {
  private static final List<Path> TODAY =
      List.of(Project.locationOf(Policy.class), Project.locationOf(TraceReader.class));

  private static LastRelease release;

  @TempDir Path folder;

  @BeforeAll
  static void buildTheRelease(@TempDir Path temporary) throws IOException {
    release = LastRelease.build(temporary);
  }

  @Test
  void japicmpFindsNoBreakInThePublicApi() {
    assertThat(breaks(TODAY)).isEmpty();
  }

  @Test
  void japicmpFindsAMethodThatIsGone() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("PolicyListener.java"),
            "package dev.iotrail.policies; public interface PolicyListener { void evicted(int b); }");
    Path changed = Files.copy(TODAY.get(0), folder.resolve("changed.jar"));
    tool("javac", "-d", folder, source);
    tool("jar", "--update", "--file", changed, "-C", folder, "dev");

    assertThat(breaks(List.of(changed, TODAY.get(1)))).contains("REMOVED METHOD", "forgot(int)");
  }

  @Test
  void aModuleThatReadsTracesStillCompilesAndRuns() throws IOException {
    String main = TraceCounter.class.getName();
    List<Path> sources =
        List.of(
            Project.ROOT.resolve(
                "integration-tests/src/test/java/" + main.replace('.', '/') + ".java"),
            Files.writeString(
                folder.resolve("module-info.java"),
                "module user { requires iotrail.policies; requires iotrail.trace.format; }"));
    tool(
        "javac", "--release", 17, "-p", path(release.jars()), "-d", folder.resolve("old"), sources);
    tool("javac", "--release", 17, "-p", path(TODAY), "-d", folder.resolve("new"), sources);
    Path trace = SmallTrace.record(Project.AGENT_JAR, folder);

    Outcome counted =
        Child.run(
            folder,
            Child.command(Project.JAVA, "-p", "old:" + path(TODAY), "-m", "user/" + main, trace));

    assertThat(counted.succeeded().out()).isEqualTo(SmallTrace.COUNTS);
  }

  @Test
  void thePolicyOfTheReleasesManualStillCompilesAndRuns() throws IOException {
    String page = Files.readString(release.tree().resolve("docs/own-policy.md"));
    Path source =
        Files.writeString(folder.resolve("Slru.java"), page.split("```java\n")[1].split("```")[0]);
    Path classes = folder.resolve("old");
    tool("javac", "--release", 17, "-cp", path(release.jars()), "-d", classes, source);
    tool("javac", "--release", 17, "-cp", path(TODAY), "-d", folder.resolve("new"), source);
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(PolicyProvider.class.getName()), "Slru");
    tool("jar", "--create", "--file", folder.resolve("slru.jar"), "-C", classes, ".");
    Files.writeString(folder.resolve("keys"), "1 2 1 2 3 4 5 6 1 2".replace(' ', '\n'));

    Outcome replay =
        Child.iotrail(
            folder,
            "replay",
            "keys",
            "--plugin=slru.jar",
            "--policy=slru",
            "--size=4",
            "--format=csv");

    assertThat(replay.succeeded().out()).contains("keys,slru,4,10,4,6,");
  }

  /** japicmp's account of the public classes that break compiled code or source code. */
  private static String breaks(List<Path> jars) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.getFilters().getExcludes().add(new JavadocLikePackageFilter("*.internal", false));
    List<JApiClass> broken =
        new JarArchiveComparator(options).compare(archives(release.jars()), archives(jars));
    broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
    Options report = Options.newDefault();
    report.setOutputOnlyModifications(true);
    return broken.isEmpty() ? "" : new StdoutOutputGenerator(report, broken).generate();
  }

  private static List<JApiCmpArchive> archives(List<Path> jars) {
    return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "0")).toList();
  }
}
