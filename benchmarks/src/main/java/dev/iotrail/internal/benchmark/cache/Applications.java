package dev.iotrail.internal.benchmark.cache;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Times whole runs of a workload, start-up included, and compares the hit ratio with that of a
 * shadow, which takes every context exactly.
 */
final class Applications {
  private static final int SCALE = 4;
  private static final int RUNS = 3;

  private final Path folder;
  private boolean headed;

  Applications(Path folder) {
    this.folder = folder;
  }

  void measure(String workload) throws Exception {
    TimedRun.of(Commands.workload(List.of(), workload, folder.resolve(workload), SCALE, "prepare"));
    if (!headed) {
      Figures.header(
          "Run", "Seconds", "Times plain", "Hits, %", "Exact, %", "Fills, %", "Calls saved");
      headed = true;
    }
    double plain = medianSeconds(workload, "");
    Figures.row(workload + ", no agent", plain, 1.0, "", "", "", "");
    for (String policy : List.of("race", "cap")) {
      String options = "cache=" + (workload.equals("h2") ? "16m" : "4m") + ",policy=" + policy;
      seconds(workload, "mode=shadow," + options);
      double exact = percent(stats(), "hits");
      double cached = medianSeconds(workload, "mode=cache," + options);
      JsonNode stats = stats();
      Figures.row(
          workload + ", " + options,
          cached,
          cached / plain,
          percent(stats, "hits"),
          exact,
          percent(stats, "fills"),
          stats.required("calls_saved"));
    }
  }

  private double medianSeconds(String workload, String options) throws Exception {
    List<Double> seconds = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      seconds.add(seconds(workload, options));
    }
    return Figures.median(seconds);
  }

  private double seconds(String workload, String options) throws Exception {
    Path data = Files.createDirectory(folder.resolve("data"));
    try (Stream<Path> files = Files.list(folder.resolve(workload))) {
      for (Path file : files.toList()) {
        Files.copy(file, data.resolve(file.getFileName()));
      }
    }
    String agent = options + ",include=" + data + ",stats=" + folder.resolve("stats.json");
    List<String> flags = options.isEmpty() ? List.of() : List.of(Commands.agent(agent));
    TimedRun run = TimedRun.of(Commands.workload(flags, workload, data, SCALE, "run"));
    Scratch.delete(data);
    return run.seconds();
  }

  private JsonNode stats() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("stats.json").toFile());
  }

  private static double percent(JsonNode stats, String field) {
    return 100 * stats.required(field).doubleValue() / stats.required("references").doubleValue();
  }
}
