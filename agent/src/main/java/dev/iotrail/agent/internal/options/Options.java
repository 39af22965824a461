package dev.iotrail.agent.internal.options;

import dev.iotrail.agent.internal.context.StackMode;
import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.trace.internal.queue.RollingWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The agent's options, parsed and checked.
 *
 * @param stacks the fastest way that may be used to find call sites
 * @param nativeIo whether JNI libraries are hooked too
 * @param recording null when nothing is recorded
 * @param cache null but in {@code cache} and {@code shadow} mode
 * @param steering null but in {@code steer} mode
 */
public record Options(
    List<String> includes,
    List<String> excludes,
    int depth,
    StackMode stacks,
    boolean nativeIo,
    @Nullable RecordOptions recording,
    @Nullable CacheOptions cache,
    @Nullable SteerOptions steering) {

  private static final int DEEPEST = 1024;
  private static final int LARGEST_WINDOW = 4096;
  private static final long SMALLEST_TRACE = 4096;
  private static final long LARGEST_SIZE = 1L << 60;
  private static final double LONGEST_MILLIS = 1e12;

  private static final List<String> COMMON_KEYS =
      List.of("mode", "output", "include", "exclude", "depth", "stacks", "native");
  private static final List<String> RECORD_KEYS =
      List.of("max-size", "keep", "overflow", "mapped", "mapped-window", "metadata");
  private static final List<String> CACHE_KEYS =
      List.of(
          "cache",
          "policy",
          "read-ahead",
          "stats",
          "verify",
          "jmx",
          "revalidate",
          "sole-writer",
          "plugin");

  private static final String CLOSED_FILES = "closed-files";

  /** Every key that the agent takes. */
  public static List<String> keys() {
    List<String> keys = new ArrayList<>(COMMON_KEYS);
    keys.addAll(RECORD_KEYS);
    keys.addAll(CACHE_KEYS);
    keys.add(CLOSED_FILES);
    return keys;
  }

  /**
   * Parses what follows the jar's name in {@code -javaagent}.
   *
   * @throws OptionException if an option is wrong
   */
  public static Options parse(String text) {
    Pairs pairs = new Pairs(text, keys());
    String mode = pairs.choice("mode", "record", "cache", "shadow", "steer");
    boolean steers = mode.equals("steer");
    boolean caches = !mode.equals("record");
    RecordOptions recording = recording(pairs);
    if (!caches) {
      refuse(pairs, CACHE_KEYS, " needs mode=cache, mode=shadow or mode=steer");
    }
    if (steers) {
      refuse(
          pairs,
          List.of("verify", "revalidate", "sole-writer"),
          " needs mode=cache, since steering holds no bytes");
    } else {
      refuse(pairs, List.of(CLOSED_FILES), " needs mode=steer");
    }
    return new Options(
        List.copyOf(pairs.all("include")),
        List.copyOf(pairs.all("exclude")),
        whole(pairs, "depth", 128, 1, DEEPEST),
        stacks(pairs),
        pairs.flag("native"),
        !caches || pairs.has("output") ? recording : null,
        caches && !steers ? cache(pairs, mode) : null,
        steers ? steering(pairs, recording.sources()) : null);
  }

  private static StackMode stacks(Pairs pairs) {
    return switch (pairs.choice("stacks", "auto", "backtrace", "walker")) {
      case "backtrace" -> StackMode.BACKTRACE;
      case "walker" -> StackMode.WALKER;
      default -> StackMode.NATIVE;
    };
  }

  private static RecordOptions recording(Pairs pairs) {
    boolean rolls = pairs.has("keep");
    if (rolls && pairs.has("max-size")) {
      throw new OptionException(
          "keep and max-size exclude each other, since a trace that rolls never stops");
    }
    return new RecordOptions(
        path("output", pairs.one("output", "iotrail-trace")),
        rolls ? Long.MAX_VALUE : size(pairs, "max-size", "4g", SMALLEST_TRACE),
        pairs.choice("overflow", "wait", "drop").equals("wait"),
        new SourceOptions(
            pairs.choice("mapped", "true", "false").equals("true"),
            pairs.one("mapped-window", "auto").strip().equals("auto")
                ? 0
                : whole(pairs, "mapped-window", 0, 1, LARGEST_WINDOW),
            pairs.choice("metadata", "true", "false").equals("true")),
        rolls ? size(pairs, "keep", "", RollingWriter.SMALLEST_KEEP) : 0);
  }

  private static SteerOptions steering(Pairs pairs, SourceOptions sources) {
    return new SteerOptions(
        cache(pairs, "steer"),
        new SourceOptions(sources.mapped(), sources.mappedWindow(), false),
        pairs.has(CLOSED_FILES) ? path(CLOSED_FILES, pairs.one(CLOSED_FILES, "")) : null);
  }

  private static CacheOptions cache(Pairs pairs, String mode) {
    boolean steers = mode.equals("steer");
    if (!pairs.has("cache") && !steers) {
      throw new OptionException("mode=" + mode + " needs a size, such as cache=256m");
    }
    long bytes = pairs.has("cache") ? size(pairs, "cache", "", 4096) : 0;
    if (mode.equals("cache") && !pairs.has("include")) {
      throw new OptionException("mode=cache needs include=PATH, to say which files to cache");
    }
    List<Path> plugins = new ArrayList<>();
    for (String plugin : pairs.all("plugin")) {
      Path jar = path("plugin", plugin);
      if (!Files.isReadable(jar)) {
        throw new OptionException("plugin=" + plugin + ": cannot read this file");
      }
      plugins.add(jar);
    }
    return new CacheOptions(
        mode.equals("shadow"),
        bytes,
        pairs.one("policy", CacheOptions.DEFAULT_POLICY).strip(),
        pairs.one("read-ahead", steers ? "context" : "none").strip(),
        pairs.has("stats") ? path("stats", pairs.one("stats", "")) : null,
        pairs.flag("verify"),
        pairs.flag("jmx"),
        duration(pairs, "revalidate", "1s"),
        pairs.flag("sole-writer"),
        plugins);
  }

  private static void refuse(Pairs pairs, List<String> keys, String reason) {
    for (String key : keys) {
      if (pairs.has(key)) {
        throw new OptionException(key + reason);
      }
    }
  }

  private static int whole(Pairs pairs, String key, int fallback, int least, int most) {
    String remedy = "use a whole number from " + least + " to " + most;
    try {
      int value = Integer.parseInt(pairs.one(key, Integer.toString(fallback)).strip());
      if (value < least || value > most) {
        throw pairs.wrong(key, remedy);
      }
      return value;
    } catch (NumberFormatException e) {
      throw pairs.wrong(key, remedy);
    }
  }

  private static long size(Pairs pairs, String key, String fallback, long least) {
    long bytes = Quantities.bytes(pairs.one(key, fallback));
    if (bytes < least || bytes > LARGEST_SIZE) {
      throw pairs.wrong(key, "use a size of at least " + least + " bytes, such as 256m");
    }
    return bytes;
  }

  private static Duration duration(Pairs pairs, String key, String fallback) {
    double millis = Quantities.millis(pairs.one(key, fallback));
    if (millis < 0 || millis > LONGEST_MILLIS) {
      throw pairs.wrong(key, "use a time such as 500ms, 2s, 5m or 1h");
    }
    return Duration.ofMillis((long) millis);
  }

  private static Path path(String key, String text) {
    try {
      return Path.of(text).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw new OptionException(
          key + "=" + text + ": this JVM's locale cannot spell it; set LC_ALL=C.UTF-8");
    }
  }
}
