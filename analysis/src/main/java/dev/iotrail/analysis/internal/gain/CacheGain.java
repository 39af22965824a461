package dev.iotrail.analysis.internal.gain;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.RunTime;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.trace.TraceOp;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Predicts, for a trace with durations, how much of the run a live cache would save. */
public final class CacheGain {
  static final String SOLE_WRITER = "sole-writer";

  /** A saving is worth having from this share of the run. */
  private static final double WORTH = 0.1;

  /** The size to try is the least that has this share of the greatest saving. */
  private static final double ENOUGH = 0.95;

  private static final long LEAST_BYTES = 1 << 20;

  /** An option is added when this share of the saving depends on it. */
  private static final double OPTION_SHARE = 0.1;

  /** A read this slow, and of a few blocks, did not come from the page cache. */
  private static final long UNCACHED_NANOS = 15_000;

  private static final long SMALL_READ = 32 << 10;

  private final ProfiledTrace trace;
  private final IncludePaths includes;
  private final Map<String, String> options = new LinkedHashMap<>();
  private final long fixedCost;
  private final double parallelism;

  /** Null if not even an estimate without the costs for each call is worth having. */
  private final @Nullable SavingCurve curve;

  private final long roughSaving;
  private long readAheadSaving;

  public CacheGain(ProfiledTrace trace, Reuse reuse, Progress progress) {
    Profile profile = trace.profile();
    ToLongFunction<FileProfile> most =
        file ->
            (isUncached(file.usage())
                    ? file.usage().nanos(TraceOp.READ)
                    : reuse.of(file).returnNanos())
                - file.usage().reads() * AgentCost.HIT_CALL
                - file.usage().calls(TraceOp.OPEN) * AgentCost.OPEN;
    this.trace = trace;
    includes = IncludePaths.of(profile, most);
    parallelism = parallelism(profile);
    List<FileProfile> covered = profile.files().stream().filter(includes::covers).toList();
    fixedCost =
        covered.stream().mapToLong(file -> file.usage().calls(TraceOp.OPEN)).sum() * AgentCost.OPEN;
    roughSaving = ofTheRun(covered.stream().mapToLong(most).filter(nanos -> nanos > 0).sum());
    if (!isWorthHaving(profile, roughSaving)) {
      curve = null;
      return;
    }
    try (Progress.Stage stage = progress.begin("Timing a cache", trace.stream().references())) {
      curve = new SavingCurve(trace, includes, stage);
    }
    double all = (double) (Math.max(0, curve.savingAt(Long.MAX_VALUE)) + curve.readAheadSaving());
    if ((double) curve.readAheadSaving() > OPTION_SHARE * all) {
      readAheadSaving = curve.readAheadSaving();
      options.put("read-ahead", "iprp");
    }
    if ((double) curve.savedOnWrittenFiles() > OPTION_SHARE * all) {
      options.put(SOLE_WRITER, "true");
    }
  }

  /**
   * That of the best LRU cache, net of the agent's cost. It is negative if the run would be slower.
   */
  public long savingNanos() {
    return curve == null ? roughSaving : savingAt(curve, bestCapacity(curve), 0);
  }

  /** That cache, if it is worth having. */
  public Optional<Recommendation> best() {
    if (curve == null) {
      return Optional.empty();
    }
    long capacity = bestCapacity(curve);
    return recommend("lru", capacity, curve.hitRatioAt(capacity), savingNanos());
  }

  /**
   * Another cache, which hits as often as LRU does at {@code lruCapacity}, if it is worth having.
   */
  public Optional<Recommendation> as(
      Result result, boolean usesContexts, double hitRatio, long lruCapacity) {
    if (curve == null) {
      return Optional.empty();
    }
    long cost = usesContexts ? result.misses() * AgentCost.CONTEXT : 0;
    long capacity =
        SavingCurve.capacities()
            .filter(each -> each >= lruCapacity)
            .findFirst()
            .orElse(lruCapacity);
    return recommend(result.policy(), result.capacity(), hitRatio, savingAt(curve, capacity, cost));
  }

  public IncludePaths includes() {
    return includes;
  }

  /**
   * Whether the usual small read waits for storage, as with O_DIRECT or on a mount that caches
   * nothing.
   */
  static boolean isUncached(CallTotals usage) {
    long size = usage.readSizes().median();
    return size > 0
        && size <= SMALL_READ
        && usage.latencies().median() >= UNCACHED_NANOS + size / 2;
  }

  private Optional<Recommendation> recommend(
      String policy, long capacity, double hitRatio, long saving) {
    return isWorthHaving(trace.profile(), saving)
        ? Optional.of(
            Recommendation.of(
                trace.stream(), policy, capacity, hitRatio, saving, options, includes))
        : Optional.empty();
  }

  static boolean isWorthHaving(Profile profile, long saving) {
    RunTime run = profile.run();
    return !run.ioIsSmall() && (double) saving >= WORTH * (double) run.nanos();
  }

  private long bestCapacity(SavingCurve savings) {
    long least = Math.max(1, LEAST_BYTES / trace.stream().blockSize());
    long most = Math.max(least, trace.profile().run().freeBytes() / 2 / trace.stream().blockSize());
    long[] sizes = SavingCurve.capacities().filter(size -> size >= least && size <= most).toArray();
    long best = Arrays.stream(sizes).map(savings::savingAt).max().orElse(0);
    double enough = (double) best - (1 - ENOUGH) * (double) Math.abs(best + readAheadSaving);
    return Arrays.stream(sizes)
        .filter(size -> (double) savings.savingAt(size) >= enough)
        .findFirst()
        .orElse(least);
  }

  private long savingAt(SavingCurve savings, long capacity, long furtherCost) {
    return ofTheRun(savings.savingAt(capacity) + readAheadSaving - fixedCost - furtherCost);
  }

  /** From time in calls to time on the clock, less the start of each JVM's agent. */
  private long ofTheRun(long threadNanos) {
    return (long) ((double) threadNanos / parallelism)
        - AgentCost.START * Math.max(1, trace.profile().facts().runs());
  }

  /**
   * How many threads wait for reads side by side, so that the run gains less than they do together.
   */
  static double parallelism(Profile profile) {
    CallTotals total = profile.total();
    long busiest =
        profile.threads().stream()
            .mapToLong(
                each -> each.usage().nanos(TraceOp.READ) + each.usage().nanos(TraceOp.MAP_READ))
            .max()
            .orElse(0);
    double readers =
        (double) (total.nanos(TraceOp.READ) + total.nanos(TraceOp.MAP_READ))
            / (double) Math.max(1, busiest);
    double overlap = (double) total.nanos() / (double) Math.max(1, profile.run().ioNanos());
    double working =
        (double) profile.run().processorNanos() / (double) Math.max(1, profile.run().nanos());
    return Math.max(1, Math.max(overlap, Math.min(readers, working)));
  }
}
