package dev.iotrail.policies.internal.classic;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPInputStream;

/** A trace of small keys, which serve as their own block numbers. */
public final class KeyTrace {
  private static final String LIRS_FOLDER =
      "/com/github/benmanes/caffeine/cache/simulator/parser/lirs/";
  private static final Map<String, KeyTrace> LOADED = new ConcurrentHashMap<>();

  record Key(int block, int file, long position, int context, int process, long nextUse)
      implements FutureReference {
    Key(int key, long nextUse) {
      this(key, 0, key, 0, 0, nextUse);
    }
  }

  private final Key[] keys;

  private KeyTrace(int[] numbers) {
    keys = new Key[numbers.length];
    Map<Integer, Long> upcoming = new HashMap<>();
    for (int i = numbers.length - 1; i >= 0; i--) {
      keys[i] = new Key(numbers[i], upcoming.getOrDefault(numbers[i], FutureReference.NEVER));
      upcoming.put(numbers[i], (long) i);
    }
  }

  /** One of the LIRS authors' traces. */
  public static KeyTrace named(String name) {
    return LOADED.computeIfAbsent(name, KeyTrace::load);
  }

  private static KeyTrace load(String name) {
    try (InputStream in =
        new GZIPInputStream(KeyTrace.class.getResourceAsStream(LIRS_FOLDER + name + ".trace.gz"))) {
      return new KeyTrace(
          new String(in.readAllBytes(), US_ASCII)
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty() && !line.equals("*"))
              .mapToInt(Integer::parseInt)
              .toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Policy create(String policy, int capacity) {
    return PolicyCatalog.builtIn().parse(policy).create(capacity, PolicySpec.NO_LISTENER);
  }

  public int hits(String name, int capacity, boolean keepRepeats) {
    return hits(create(name, capacity), keepRepeats, () -> {});
  }

  /** Runs {@code watcher} after each reference. */
  int hits(Policy policy, boolean keepRepeats, Runnable watcher) {
    int hits = 0;
    for (int i = 0; i < keys.length; i++) {
      boolean hidden = !keepRepeats && i > 0 && keys[i].block() == keys[i - 1].block();
      hits += hidden || policy.reference(keys[i]) ? 1 : 0;
      watcher.run();
    }
    return hits;
  }

  public int[] blocks() {
    return Arrays.stream(keys).mapToInt(Key::block).toArray();
  }

  public double percent(int hits) {
    return 100.0 * hits / keys.length;
  }
}
