package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.cache.program.Bank;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Project;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** H2 and Lucene, reading and writing, give the results that they give without the cache. */
@Tag("agent")
class ApplicationsIT {
  private static final Map<String, String> CHECKSUMS = new HashMap<>();

  @TempDir static Path prepared;
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"h2,race,none", "h2,cap,iprp", "lucene,cap,none", "lucene,lru,context"})
  void sameResults(String workload, String policy, String readAhead) throws IOException {
    String expected = checksumWithoutCache(workload);
    copy(prepared.resolve(workload), folder.resolve("data"));
    String options = "cache=2m,verify=true,policy=" + policy + ",read-ahead=" + readAhead;
    Cached run = Cached.run(folder, run(Cached.flags(options), workload));
    assertThat(run.outcome().out()).startsWith("checksum").isEqualTo(expected);
    assertThat(run.outcome().err()).doesNotContain("iotrail: ");
    assertThat(run.count("differences")).isZero();
    assertThat(run.count("verified")).isGreaterThan(run.count("calls_saved"));
    assertThat(run.count("calls_saved")).isGreaterThan(100);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"h2,lru,context", "lucene,race,iprp"})
  void sameResultsUnderTheOtherPolicies(String workload, String policy, String readAhead)
      throws IOException {
    sameResults(workload, policy, readAhead);
  }

  @Test
  void h2RecoversFromAKill() throws IOException, InterruptedException {
    List<String> flags = Cached.flags("cache=1m,verify=true,read-ahead=iprp");
    Process worker =
        new ProcessBuilder(bank(flags, "work"))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    long committed = 0;
    try (BufferedReader transfers = worker.inputReader()) {
      while (committed < 300) {
        committed = Long.parseLong(transfers.readLine());
      }
    } finally {
      worker.destroyForcibly().waitFor();
    }
    copy(folder.resolve("data"), folder.resolve("plain/data"));
    String plain =
        Child.run(folder.resolve("plain"), bank(Cached.PLAIN, "audit")).succeeded().out();
    Cached audit = Cached.run(folder, bank(flags, "audit"));
    assertThat(audit.outcome().out()).isEqualTo(plain).endsWith(" 0 2000\n");
    assertThat(Long.parseLong(plain.split(" ")[0])).isGreaterThanOrEqualTo(committed);
    assertThat(audit.count("differences")).isZero();
  }

  private static List<String> bank(List<String> flags, String task) {
    String classPath = Child.classPath(Bank.class, org.h2.Driver.class);
    return Child.command(Project.JAVA, flags, "-cp", classPath, Bank.class.getName(), task);
  }

  private String checksumWithoutCache(String workload) throws IOException {
    if (!CHECKSUMS.containsKey(workload)) {
      Child.run(prepared, Child.workload(Cached.PLAIN, workload, workload, 1, "prepare"))
          .succeeded();
      Path plain = folder.resolve("plain");
      copy(prepared.resolve(workload), plain.resolve("data"));
      CHECKSUMS.put(workload, Child.run(plain, run(Cached.PLAIN, workload)).succeeded().out());
    }
    return CHECKSUMS.get(workload);
  }

  private static List<String> run(List<String> flags, String workload) {
    return Child.workload(flags, workload, "data", 1, "run");
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(file.getFileName()));
      }
    }
  }
}
