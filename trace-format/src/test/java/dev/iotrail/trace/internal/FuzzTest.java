package dev.iotrail.trace.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.internal.queue.RunFuzzer;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FuzzTest {
  private static Path corpus(String name) throws Exception {
    return Path.of(FuzzTest.class.getResource("/fuzz/" + name).toURI());
  }

  /** The corpus holds the seeds, and every input with which Jazzer has found a fault. */
  @Test
  void theCorpusIsReadOrRefused() throws Exception {
    File[] inputs = corpus("input").toFile().listFiles();
    File[] runs = corpus("run").toFile().listFiles();
    assertThat(inputs).isNotEmpty();
    assertThat(runs).isNotEmpty();
    for (File file : inputs) {
      InputFuzzer.fuzzerTestOneInput(Files.readAllBytes(file.toPath()));
    }
    for (File file : runs) {
      RunFuzzer.fuzzerTestOneInput(Files.readAllBytes(file.toPath()));
    }
  }

  /** {@code -Dfuzz.times=100} runs a hundred times longer. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "input, dev.iotrail.trace.internal.InputFuzzer, 3000",
    "run, dev.iotrail.trace.internal.queue.RunFuzzer, 50000"
  })
  void aSeededRunFindsNothing(String corpus, String target, int runs, @TempDir Path folder)
      throws Exception {
    Path log = folder.resolve("log");
    long total = runs * Long.getLong("fuzz.times", 1);
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target,
                "--instrumentation_includes=dev.iotrail.**",
                "--custom_hook_includes=dev.iotrail.**",
                "-seed=1",
                "-runs=" + total,
                "-max_len=1024",
                "-timeout=60",
                Files.createDirectory(folder.resolve("found")).toString(),
                corpus(corpus).toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int status = jazzer.waitFor();
    assertThat(Files.readString(log, ISO_8859_1)).contains("Done " + total + " runs");
    assertThat(status).isZero();
  }
}
