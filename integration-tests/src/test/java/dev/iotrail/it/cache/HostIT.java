package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.FailingPolicy;
import dev.iotrail.it.cache.program.Host;
import dev.iotrail.it.cache.program.Sample;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Memory, messages and turning off. */
@Tag("agent")
class HostIT {
  @TempDir Path folder;

  @BeforeEach
  void writeFile() throws IOException {
    Files.write(folder.resolve("expected"), Sample.bytes(1, 6000));
    Files.copy(
        folder.resolve("expected"), Files.createDirectory(folder.resolve("data")).resolve("file"));
  }

  @ParameterizedTest
  @CsvSource({"cache=900t,-Xmx64m,beside the JVM", "cache=512m,-Xmx16m,of the heap"})
  void aCacheThatDoesNotFitIsOneMessage(String size, String heap, String reason) {
    Outcome outcome = run(size, List.of(heap), "offsets", 1).succeeded();
    assertThat(outcome.out()).contains("done");
    assertThat(outcome.err().lines()).singleElement().asString().contains("does not fit", reason);
  }

  @Test
  void blocksTakeNeitherHeapNorDirectMemoryAndJmxStaysOff() {
    List<String> flags =
        Child.command(
            Cached.flags("cache=128m,revalidate=1h"),
            List.of("-Xmx32m", "-XX:MaxDirectMemorySize=8m", "-Xlog:class+load"));
    Cached run = Cached.run(folder, Child.java(flags, Host.class, "fill", 120 << 20));
    assertThat(run.count("resident_blocks")).isEqualTo(120 * 256);
    assertThat(run.stats().required("policy").asText()).isEqualTo("race");
    assertThat(run.outcome().err()).contains("it runs as plain race");
    assertThat(run.count("bytes_saved")).isGreaterThan(60 << 20);
    assertThat(run.outcome().out())
        .contains("cache.LiveCache")
        .doesNotContain("java.lang.management", "javax.management.MBeanServer", "LogManager");
  }

  @Test
  void theTableOfFilesIsBounded() {
    List<String> flags = Child.command(Cached.flags("cache=32m"), "-Xmx16m");
    Cached run = Cached.run(folder, Child.java(flags, Host.class, "files"));
    assertThat(run.outcome().err()).isEmpty();
    assertThat(run.count("resident_blocks")).isBetween(1000L, 2500L);
  }

  @ParameterizedTest
  @CsvSource({"policy=opt,only in a replay", "policy=nope,unknown policy", "read-ahead=x,iprp"})
  void aWrongChoiceStopsTheJvm(String option, String reason) {
    Outcome outcome = run("cache=1m," + option, List.of(), "offsets", 1);
    assertThat(outcome.status()).isNotZero();
    assertThat(outcome.out()).doesNotContain("done");
    assertThat(outcome.err().lines()).singleElement().asString().contains(option, reason);
  }

  @Test
  void aFaultInThePolicySetsEveryOffsetBeforeTheAgentTurnsOff() throws IOException {
    FailingPolicy.writePlugin(folder.resolve("plugin.jar"));
    Outcome outcome =
        run("cache=1m,plugin=plugin.jar,policy=failing", List.of(), "offsets", 30).succeeded();
    assertThat(outcome.err()).containsOnlyOnce("iotrail: ").contains("is off", "the second block");
  }

  @Test
  void soDoesAFullTrace() {
    Outcome outcome = run("cache=1m,output=t,max-size=1m", List.of(), "offsets", 100).succeeded();
    assertThat(outcome.err()).containsOnlyOnce("iotrail: ").contains("max-size");
  }

  @Test
  void verifyReportsADifferenceAndReturnsTheFilesBytes() {
    String options = "cache=1m,verify=true,revalidate=1h,jmx=true";
    Cached run = Cached.run(folder, options, Host.class, "outside");
    assertThat(run.count("differences")).isEqualTo(1);
    assertThat(run.outcome().err().lines())
        .singleElement()
        .asString()
        .contains("differed", "data/sample1 at byte 0");
  }

  @Test
  void statsThatCannotBeWrittenAreOneMessage() throws IOException {
    Files.createDirectory(folder.resolve("stats.json"));
    Outcome outcome = run("cache=1m", List.of(), "offsets", 1).succeeded();
    assertThat(outcome.err().lines()).singleElement().asString().contains("stats.json");
  }

  @Test
  void aStandardStreamThatIsTheCachedFileIsSeen() {
    List<String> java = Child.java(Cached.flags("cache=1m,revalidate=1h"), Host.class, "stdout");
    Child.run(folder, Child.command("sh", "-c", "exec \"$@\" > data/file", "sh", java)).succeeded();
  }

  private Outcome run(String options, List<String> flags, Object... arguments) {
    List<String> all = Child.command(Cached.flags(options), flags);
    return Child.run(folder, Child.java(all, Host.class, arguments));
  }
}
