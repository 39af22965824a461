package dev.iotrail.internal.benchmark.cache;

import dev.iotrail.internal.benchmark.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Times whole runs of real programs, on a warm page cache and on mounts that cache nothing. */
final class Applications {
  /**
   * The sizes of one workload's runs.
   *
   * @param scaleASecond about how much it gets through in a second, on a warm page cache
   * @param dataGrows whether its data must be made at the scale of the run
   * @param slowScale for the slow mount, where it then takes about half a minute
   */
  record Sizes(String name, double scaleASecond, boolean dataGrows, int slowScale) {}

  static final List<Sizes> ALL =
      List.of(
          new Sizes("h2", 9, false, 10),
          new Sizes("lucene", 6, false, 2),
          new Sizes("berkeley-db", 6, true, 2));

  /** Caches that hold all the data, and little of it. */
  static final String AMPLE = "cache=512m";

  static final String SMALL = "cache=4m";

  private static final int SCALE = 10;
  private static final String PLAIN = "";
  private static final String SOLE_WRITER = AMPLE + ",sole-writer=true";

  private final Path folder;
  private final List<Sizes> workloads;
  private final int turns;

  Applications(Path folder, List<Sizes> workloads, int turns) {
    this.folder = folder;
    this.workloads = workloads;
    this.turns = turns;
  }

  void warm(int seconds, String cache) throws Exception {
    Figures.header("Warm page cache", "Seconds", "Range", "Times as long", "Hits, %", "Fills, %");
    List<String> options = List.of(PLAIN, cache);
    for (Sizes sizes : workloads) {
      int scale = (int) Math.ceil(seconds * sizes.scaleASecond());
      Application application =
          new Application(folder, sizes.name(), sizes.dataGrows() ? scale : SCALE, scale);
      List<List<Double>> times =
          options.stream().<List<Double>>map(each -> new ArrayList<>()).toList();
      for (int turn = 1; turn <= turns; turn++) {
        for (int i = 0; i < options.size(); i++) {
          times.get(i).add(application.seconds(Application.disk(folder), options.get(i)));
          if (turn == turns) {
            double median = Figures.median(times.get(i));
            row(
                sizes,
                application,
                options.get(i),
                median,
                range(times.get(i)),
                median / Figures.median(times.get(0)));
          }
        }
      }
    }
  }

  /** What the mount adds to re-reads is the time beyond that of one whose reads Linux caches. */
  void uncached() throws Exception {
    Figures.header("FUSE", "Seconds", "Cached by Linux", "Won back, %", "Hits, %", "Fills, %");
    Path disk = Application.disk(folder);
    try (Mount mount = Mount.uncached(disk);
        Mount cached = Mount.cachedByLinux(disk)) {
      for (Sizes sizes : workloads) {
        Application application =
            new Application(folder, sizes.name(), SCALE, sizes.dataGrows() ? SCALE : 2 * SCALE);
        double best = median(application, cached, PLAIN);
        double plain = median(application, mount, PLAIN);
        row(sizes, application, PLAIN, plain, best, "");
        for (String options : caches(application, mount)) {
          double seconds = median(application, mount, options);
          row(sizes, application, options, seconds, best, 100 * (plain - seconds) / (plain - best));
        }
      }
    }
  }

  /** One run each, since waiting does not vary. */
  void slow() throws Exception {
    Figures.header("1 ms a read", "Seconds", "Times as fast", "Hits, %", "Fills, %");
    try (Mount mount = Mount.slow(Application.disk(folder))) {
      for (Sizes sizes : workloads) {
        Application application =
            new Application(folder, sizes.name(), sizes.slowScale(), sizes.slowScale());
        double plain = application.seconds(mount.point(), PLAIN);
        row(sizes, application, PLAIN, plain, 1.0);
        for (String options : caches(application, mount)) {
          double seconds = application.seconds(mount.point(), options);
          row(sizes, application, options, seconds, plain / seconds);
        }
      }
    }
  }

  /** The recommended cache, if there is one, and then two that hold everything. */
  private static List<String> caches(Application application, Mount mount) throws Exception {
    Optional<String> advice = application.advice(mount.point());
    return advice.isPresent()
        ? List.of(advice.get(), AMPLE, SOLE_WRITER)
        : List.of(AMPLE, SOLE_WRITER);
  }

  private double median(Application application, Mount mount, String options) throws Exception {
    List<Double> seconds = new ArrayList<>();
    for (int turn = 0; turn < turns; turn++) {
      seconds.add(application.seconds(mount.point(), options));
    }
    return Figures.median(seconds);
  }

  private static String range(List<Double> seconds) {
    return String.format(
        Locale.ROOT, "%.1f to %.1f", Collections.min(seconds), Collections.max(seconds));
  }

  private static void row(Sizes sizes, Application application, String options, Object... figures)
      throws Exception {
    boolean plain = options.isEmpty();
    List<Object> cells =
        new ArrayList<>(List.of(sizes.name() + ", " + (plain ? "no agent" : options)));
    cells.addAll(List.of(figures));
    cells.addAll(
        plain
            ? List.of("", "")
            : List.of(application.percent("hits"), application.percent("fills")));
    Figures.row(cells.toArray());
  }
}
