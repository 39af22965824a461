package dev.iotrail.it.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked in a folder with a space in its name. */
class ArchiveIT {
  @TempDir static Path temporary;
  private static Path home;

  @TempDir Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    String name = "iotrail-" + System.getProperty("iotrail.version");
    Path parent = Files.createDirectory(temporary.resolve("my tools"));
    Path archive = Project.ROOT.resolve("target/" + name + ".tar.gz");
    Child.run(parent, Child.command("tar", "xzf", archive)).succeeded();
    home = parent.resolve(name);
  }

  @Test
  void runsTheDemo() throws IOException {
    Outcome demo = iotrail("demo").succeeded();

    assertThat(demo.out())
        .contains("shop.mv.db", "lru", "race", "cap", "opt")
        .containsPattern("1\\. A sync for each small write.*\\s+Receipts\\.save")
        .contains("With one for every 100, it takes");
    assertThat(Files.readString(folder.resolve("iotrail-demo/report.html")))
        .contains("runSalesReport")
        .doesNotContain(Project.ROOT.resolve("agent").toString());
  }

  @Test
  void recordsAndReplaysThroughALinkWithNothingFromTheCheckout() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/iotrail"));
    Files.writeString(folder.resolve("keys.txt"), "1\n2\n1\n");

    // The recorded program is iotrail itself, which reads the one block of keys.txt.
    List<String> program = Child.command(link, "replay", "keys.txt", "--policy=lru", "--size=2");
    Outcome record = iotrail("record", "--include", "keys.txt", "--", program).succeeded();
    Outcome replay =
        iotrail("replay", "iotrail-trace", "--policy=lru", "--size=1", "--format=csv").succeeded();

    assertThat(record.err()).contains(home.resolve("lib/iotrail-agent.jar").toString());
    assertThat(replay.out().lines().toList().get(1).split(",")[5]).as("misses").isEqualTo("1");
  }

  @Test
  void namesEveryLibraryInItsNotices() throws IOException {
    String notices = Files.readString(home.resolve("THIRD-PARTY-NOTICES.md"));

    assertThat(jars().stream().map(jar -> jar.getFileName().toString()))
        .filteredOn(name -> !name.startsWith("iotrail-"))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(notices).contains("`" + name.split("-\\d")[0] + "`"));
    assertThat(home.resolve("licenses/Apache-2.0.txt")).isNotEmptyFile();
  }

  @Test
  void shipsNoAnalytics() throws IOException {
    for (Path jar : jars()) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        assertThat(zip.stream().map(ZipEntry::getName))
            .as(jar.toString())
            .noneMatch(name -> name.contains("net/openhft/chronicle/analytics/"));
      }
    }
  }

  private static List<Path> jars() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files.filter(file -> file.toString().endsWith(".jar")).toList();
    }
  }

  private Outcome iotrail(Object... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(Child.command(home.resolve("bin/iotrail"), List.of(arguments)));
    builder.environment().put("JAVA_HOME", Project.CHILD_JDK.toString());
    return Child.run(builder.directory(folder.toFile()));
  }
}
