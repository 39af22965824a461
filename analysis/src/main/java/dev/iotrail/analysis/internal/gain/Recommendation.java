package dev.iotrail.analysis.internal.gain;

import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.StreamOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The live cache or the steering to try.
 *
 * @param mode the agent's
 * @param bytes the cache's size or the budget; 0 for steering without one
 * @param hitRatio predicted for the files that it includes
 * @param savingNanos of the run's time, net of the agent's own cost; 0 for a trace without times
 * @param options the agent's options beside its mode, size, policy and paths
 * @param includes the paths to cache
 * @param notes sentences on what to know before trying it
 */
public record Recommendation(
    String mode,
    String policy,
    long bytes,
    double hitRatio,
    long savingNanos,
    Map<String, String> options,
    List<String> includes,
    List<String> notes) {
  private static final String SOME_PATH = "/path/to/the/files";

  /** Takes the includes as they are, and adds the notes that any cache of this trace needs. */
  public static Recommendation of(
      BlockStream stream,
      String policy,
      long blocks,
      double hitRatio,
      long savingNanos,
      Map<String, String> options,
      IncludePaths includes) {
    List<String> notes = new ArrayList<>();
    if (options.containsKey(CacheGain.SOLE_WRITER)) {
      notes.add(
          "The program writes these files, so sole-writer=true keeps their bytes cached. Use it only if no"
              + " other process writes them meanwhile.");
    }
    if (includes.paths().isEmpty()) {
      notes.add("The trace does not say where its files are, so replace " + SOME_PATH + ".");
    }
    if (stream.legend().processes().size() > 1) {
      notes.add("The prediction has all processes share one cache. Live, each JVM has its own.");
    }
    if (stream.blockSize() != StreamOptions.DEFAULT.blockSize()
        || stream.options().writes() != StreamOptions.DEFAULT.writes()) {
      notes.add("The live cache ignores --block-size and --writes, so its hit ratio will differ.");
    }
    List<String> paths = includes.paths().isEmpty() ? List.of(SOME_PATH) : includes.paths();
    return new Recommendation(
        "cache", policy, blocks * stream.blockSize(), hitRatio, savingNanos, options, paths, notes);
  }

  public Recommendation noting(String note) {
    List<String> more = Stream.concat(notes.stream(), Stream.of(note)).toList();
    return new Recommendation(mode, policy, bytes, hitRatio, savingNanos, options, includes, more);
  }

  public boolean steers() {
    return mode.equals(SteeringGain.MODE);
  }
}
