package dev.iotrail.internal.benchmark.cache;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One workload at one scale. Each run is a fresh JVM on a fresh copy of the same data. */
final class Application {
  private final String name;
  private final int scale;
  private final Path folder;
  private final Path original;
  private @Nullable String checksum;

  Application(Path folder, String name, int dataScale, int scale) throws Exception {
    this.name = name;
    this.scale = scale;
    this.folder = folder;
    this.original = folder.resolve(name + "-" + dataScale);
    if (!Files.exists(original)) {
      TimedRun.of(Commands.workload(List.of(), name, original, dataScale, "prepare"));
    }
  }

  /** Where the data of a run lies. A run may reach it through a {@link Mount}. */
  static Path disk(Path folder) throws IOException {
    return Files.createDirectories(folder.resolve("disk"));
  }

  /** The whole run, start-up included. Empty options mean no agent. */
  double seconds(Path view, String options) throws Exception {
    String cache = "mode=cache,stats=" + folder.resolve("stats.json") + "," + options;
    return run(view, options.isEmpty() ? "" : cache);
  }

  /** Records a run, and returns the options of the cache that iotrail recommends for it. */
  Optional<String> advice(Path view) throws Exception {
    Path trace = folder.resolve("trace");
    run(view, "output=" + trace);
    String json = TimedRun.of(Commands.iotrail("info", trace, "--format", "json")).out();
    Scratch.delete(trace);
    JsonNode cache =
        new ObjectMapper().readTree(json).required("memory").required("recommendation");
    if (cache.isNull()) {
      return Optional.empty();
    }
    // The flag is quoted for a shell, and has the mode and the paths of the recorded run.
    String flag = cache.required("flag").asText().replace("'", "");
    return Optional.of(
        Stream.of(flag.substring(flag.indexOf(".jar=") + ".jar=".length()).split(","))
            .filter(option -> !option.startsWith("mode=") && !option.startsWith("include="))
            .collect(Collectors.joining(",")));
  }

  /** A count of the latest run with a cache, as a percentage of its references. */
  double percent(String field) throws IOException {
    JsonNode stats = new ObjectMapper().readTree(folder.resolve("stats.json").toFile());
    return 100 * stats.required(field).doubleValue() / stats.required("references").doubleValue();
  }

  private double run(Path view, String options) throws Exception {
    // A new name each time, so that no mount remembers an earlier run's files.
    Path copy = Files.createTempDirectory(disk(folder), name);
    try (Stream<Path> files = Files.list(original)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    Path data = view.resolve(copy.getFileName());
    List<String> flags =
        options.isEmpty() ? List.of() : List.of(Commands.agent(options + ",include=" + data));
    TimedRun run = TimedRun.of(Commands.workload(flags, name, data, scale, "run"));
    Scratch.delete(copy);
    if (checksum != null && !checksum.equals(run.out())) {
      throw new IllegalStateException(name + " gave other results with '" + options + "'");
    }
    checksum = run.out();
    return run.seconds();
  }
}
