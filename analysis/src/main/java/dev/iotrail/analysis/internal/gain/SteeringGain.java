package dev.iotrail.analysis.internal.gain;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.reuse.BlockUse;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.ReadAheadChoice;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.SimulationRules;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Predicts whether steering Linux's page cache would save time. It can only win back time that went
 * to the device: where memory is short, or where read-ahead fetched what nobody used.
 */
public final class SteeringGain {
  static final String MODE = "steer";

  private static final String POLICY = "race:recent=auto";

  /**
   * Of the memory that the limit leaves for files. The rest is for the JVM's own, and for slack.
   */
  private static final double BUDGET_SHARE = 0.8;

  private static final long LEAST_BUDGET = 4 << 20;

  /** Without a budget, the agent steers a file only until one block in this many has been read. */
  private static final int DENSE = 20;

  /**
   * Of the time of a read with Linux's read-ahead, at least this share is for the request itself.
   */
  private static final double LEAST_LATENCY_SHARE = 0.25;

  /** A read this slow waits for a disk's head, however little it moves. */
  private static final double SEEK_NANOS = 3e6;

  private static final double FASTEST_REQUEST_NANOS = 50_000;
  private static final double FASTEST_NANOS_A_BYTE = 0.2;

  private final ProfiledTrace trace;
  private final Reuse reuse;
  private final CallTotals total;
  private final double requestNanos;
  private final double nanosPerByte;

  private SteeringGain(ProfiledTrace trace, Reuse reuse) {
    this.trace = trace;
    this.reuse = reuse;
    total = trace.profile().total();
    double usual = (double) total.deviceNanos() / (double) total.deviceReads();
    double size = (double) total.deviceBytes() / (double) total.deviceReads();
    double share = Math.max(LEAST_LATENCY_SHARE, (double) trace.stream().blockSize() / size);
    requestNanos = usual >= SEEK_NANOS ? usual : Math.max(FASTEST_REQUEST_NANOS, share * usual);
    nanosPerByte = Math.max(FASTEST_NANOS_A_BYTE, (usual - requestNanos) / size);
  }

  /** The steering that is worth having, if any. */
  public static Optional<Recommendation> of(ProfiledTrace trace, Reuse reuse, Sweep sweep)
      throws InterruptedException {
    Profile profile = trace.profile();
    CallTotals total = profile.total();
    if (!profile.timed()
        || total.deviceReads() == 0
        || !CacheGain.isWorthHaving(profile, total.deviceNanos())
        || isDirect(total)) {
      return Optional.empty();
    }
    SteeringGain gain = new SteeringGain(trace, reuse);
    long free = profile.run().freeBytes();
    boolean shortOfMemory =
        trace.bytes(trace.stream().distinctBlocks()) > free
            && BUDGET_SHARE * (double) free >= LEAST_BUDGET;
    return shortOfMemory
        ? gain.withBudget((long) (BUDGET_SHARE * (double) free), sweep)
        : gain.withoutBudget();
  }

  /**
   * With {@code O_DIRECT}, every read gets from the device what it asks for, and no hint matters.
   */
  private static boolean isDirect(CallTotals total) {
    return total.deviceReads() * 10 >= total.reads() * 9
        && total.mappedAccesses() == 0
        && total.deviceBytes() < 2 * total.bytesRead();
  }

  /** The replay starts cold, whatever Linux had cached. */
  private Optional<Recommendation> withBudget(long bytes, Sweep sweep) throws InterruptedException {
    long mebibytes = bytes >> 20 << 20;
    Trial trial =
        new Trial(
            PolicyCatalog.builtIn().parse(POLICY),
            mebibytes / trace.stream().blockSize(),
            ReadAheadChoice.parse("context"));
    Device device = new Device("measured", requestNanos / 1e9, 0, 1e9 / nanosPerByte);
    Result result = sweep.run("", List.of(trial), new SimulationRules(false, false, device)).get(0);
    double saving =
        (double) total.deviceNanos()
            - result.ioSeconds() * 1e9
            - (double) (result.misses() * AgentCost.DROP_HINT);
    return recommend(trace.profile().files(), mebibytes, result.hitRatio(), saving);
  }

  private Optional<Recommendation> withoutBudget() {
    List<FileProfile> sparse =
        trace.profile().files().stream().filter(file -> savingOn(file) > 0).toList();
    return recommend(sparse, 0, 0, sparse.stream().mapToDouble(this::savingOn).sum());
  }

  private double savingOn(FileProfile file) {
    BlockUse use = reuse.of(file);
    long blocks = use.reads() - use.rereads();
    if (trace.bytes(blocks) * DENSE >= file.history().size() * file.files()) {
      return 0;
    }
    long requests = Math.min(blocks, file.usage().reads() + file.usage().mappedAccesses());
    return (double) file.usage().deviceNanos()
        - (double) requests * requestNanos
        - (double) trace.bytes(blocks) * nanosPerByte;
  }

  private Optional<Recommendation> recommend(
      List<FileProfile> files, long budget, double hitRatio, double threadNanos) {
    Profile profile = trace.profile();
    long calls = files.stream().mapToLong(file -> file.usage().calls()).sum();
    long saving =
        (long)
                ((threadNanos - (double) (calls * AgentCost.STEERED_CALL))
                    / CacheGain.parallelism(profile))
            - AgentCost.STEERING_START * Math.max(1, profile.facts().runs());
    List<String> paths = IncludePaths.among(profile, files, file -> file.usage().bytes()).paths();
    if (paths.isEmpty() || !CacheGain.isWorthHaving(profile, saving)) {
      return Optional.empty();
    }
    List<String> notes =
        budget == 0
            ? List.of()
            : List.of(
                "'iotrail steer' takes the same options, and also holds closed files to the budget.");
    Map<String, String> options = profile.hasJniReads() ? Map.of("native", "true") : Map.of();
    return Optional.of(
        new Recommendation(MODE, POLICY, budget, hitRatio, saving, options, paths, notes));
  }
}
