package dev.iotrail.internal.benchmark.replay;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Caffeine's simulator, as a process with the JVM's default flags. */
record Caffeine(Path java, String classPath, Path scratch) {
  private static final Map<String, String> NAMES =
      Map.of(
          "lru", "linked.Lru",
          "arc", "adaptive.Arc",
          "lirs", "irr.Lirs",
          "s3-fifo", "two-queue.S3Fifo");

  /** Fetches it through Maven. */
  static Caffeine resolve(@Nullable String javaHome, Path scratch)
      throws IOException, InterruptedException {
    Path java = java25(javaHome == null ? System.getenv("JAVA25_HOME") : javaHome);
    Path pom = scratch.resolve("pom.xml");
    Path classPath = scratch.resolve("class-path.txt");
    try (InputStream in = Caffeine.class.getResourceAsStream("caffeine-pom.xml")) {
      Files.copy(Objects.requireNonNull(in), pom);
    }
    TimedRun.of(
        Commands.words(
            Commands.ROOT.resolve("mvnw"),
            "-B",
            "-q",
            "-f",
            pom,
            "dependency:build-classpath",
            "-Dmdep.outputFile=" + classPath));
    return new Caffeine(java, Files.readString(classPath), scratch);
  }

  /** It takes one size a run, and gives each policy a thread. */
  Usage run(Path trace, List<String> policies, int size) throws IOException, InterruptedException {
    List<String> settings = new ArrayList<>();
    settings.addAll(List.of("files.paths.0=" + trace, "files.format=lirs", "report.format=csv"));
    settings.addAll(List.of("maximum-size=" + size, "admission.0=Always"));
    for (int i = 0; i < policies.size(); i++) {
      settings.add("policies." + i + "=" + NAMES.get(policies.get(i)));
    }
    List<String> flags = settings.stream().map(text -> "-Dcaffeine.simulator." + text).toList();
    String main = "com.github.benmanes.caffeine.cache.simulator.Simulator";
    return Usage.of(Commands.words(java, flags, "-cp", classPath, main), Map.of(), scratch);
  }

  private static Path java25(@Nullable String home) throws IOException {
    if (home != null) {
      return Path.of(home, "bin", "java");
    }
    Path usual = Path.of("/usr/lib/jvm");
    try (Stream<Path> homes = Files.isDirectory(usual) ? Files.list(usual) : Stream.of()) {
      for (Path candidate : homes.sorted().toList()) {
        Path release = candidate.resolve("release");
        if (Files.exists(release) && Files.readString(release).contains("JAVA_VERSION=\"25")) {
          return candidate.resolve("bin/java");
        }
      }
    }
    throw new IOException("Caffeine's simulator needs JDK 25: set JAVA25_HOME or pass --jdk25=DIR");
  }
}
