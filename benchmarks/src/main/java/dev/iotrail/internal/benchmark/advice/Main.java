package dev.iotrail.internal.benchmark.advice;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Info;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Follows the advice on caches: {@code [STORAGE|APPLICATION]...}. Where none is recommended, it
 * tries one that holds everything, to see what was missed.
 */
public final class Main {
  private static final int RUNS = 3;

  /** A gain of this share of the run must not go without a recommendation. */
  private static final double MISSED_GAIN = 0.25;

  private record Application(String name, int scale) {}

  private static final List<Application> APPLICATIONS =
      List.of(
          new Application("h2", 5),
          new Application("lucene", 4),
          new Application("derby", 2),
          new Application("berkeley-db", 7),
          new Application("jgit", 5),
          new Application("pdfbox", 4));

  private final Application application;
  private final Storage storage;
  private final Path folder;
  private final Set<String> checksums = new HashSet<>();

  private Main(Application application, Storage storage, Path folder) {
    this.application = application;
    this.storage = storage;
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    List<String> names = APPLICATIONS.stream().map(Application::name).toList();
    if (!Commands.words(Storage.NAMES, names).containsAll(List.of(args))) {
      System.err.println("the storages are " + Storage.NAMES + ", and the applications " + names);
      System.exit(2);
    }
    Figures.header(
        "Storage",
        "Application",
        "Recommended",
        "Plain, s",
        "With a cache, s",
        "Saved, s",
        "Predicted, s",
        "Outcome");
    try (Scratch scratch = Scratch.create()) {
      for (String where : chosen(Storage.NAMES, args)) {
        try (Storage storage = new Storage(where, scratch.folder())) {
          for (String name : chosen(names, args)) {
            new Main(APPLICATIONS.get(names.indexOf(name)), storage, scratch.folder()).measure();
          }
        }
      }
    }
  }

  private static List<String> chosen(List<String> all, String[] args) {
    List<String> named = all.stream().filter(List.of(args)::contains).toList();
    return named.isEmpty() ? all : named;
  }

  private void measure() throws Exception {
    if (!Files.exists(prepared())) {
      TimedRun.of(
          Commands.workload(
              List.of(), application.name(), prepared(), application.scale(), "prepare"));
    }
    JsonNode memory = Info.of(this::seconds, folder.resolve("trace")).required("memory");
    boolean advised = memory.required("helps").asBoolean();
    String flag =
        advised
            ? memory.at("/recommendation/flag").asText().replaceAll("^'|'$", "")
            : Commands.agent(
                "mode=cache,cache=64m,policy=lru,sole-writer=true,include=" + storage.data());
    List<Double> plainRuns = new ArrayList<>();
    List<Double> cachedRuns = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      plainRuns.add(seconds(List.of()));
      cachedRuns.add(seconds(List.of(flag)));
    }
    if (checksums.size() > 1) {
      throw new IllegalStateException(
          "the runs of " + application.name() + " differ: " + checksums);
    }
    double plain = Figures.median(plainRuns);
    double saved = plain - Figures.median(cachedRuns);
    boolean right = advised ? saved > 0 : saved < MISSED_GAIN * plain;
    Figures.row(
        storage.name(),
        application.name(),
        advised ? "`" + flag.replaceAll(".*mode=cache,|,include=.*", "") + "`" : "none",
        plain,
        plain - saved,
        saved,
        memory.required("predicted_saving_ns").asDouble() / 1e9,
        right ? "right" : advised ? "**slower**" : "**missed**");
  }

  private Path prepared() {
    return folder.resolve(application.name());
  }

  private double seconds(List<String> flags) throws IOException, InterruptedException {
    TimedRun run = storage.run(flags, application.name(), application.scale(), prepared());
    checksums.add(run.out());
    return run.seconds();
  }
}
