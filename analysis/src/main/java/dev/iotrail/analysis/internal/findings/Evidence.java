package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.analysis.internal.unseen.Unrecorded;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.UnrecordedIo;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What checks have to go on, including which contexts earlier findings account for. */
final class Evidence {
  /** A saving matters from this much, if it is also one of the shares below. */
  private static final long LEAST_NANOS = 2_000_000;

  private static final double SHARE_OF_IO = 0.05;
  private static final double SHARE_OF_RUN = 0.02;

  /** For a trace without durations: a usual call, and bytes at the speed of a copy. */
  private static final int BYTES_A_NANO = 2;

  /** A busy machine can stall any call, so among many the slowest count as this percentile. */
  private static final double STEADY_PERCENTILE = 0.99;

  /** Housekeeping that comes more rarely than this is batched already. */
  private static final long FREQUENT_NANOS = 200_000_000;

  /** A context belongs to some files if this share of its work is on them. */
  private static final double MOSTLY = 0.7;

  private final ProfiledTrace trace;
  private final Reuse reuse;
  private final Sweep sweep;
  private final BitSet explained = new BitSet();
  private final long allNanos;

  Evidence(ProfiledTrace trace, Reuse reuse, Sweep sweep) {
    this.trace = trace;
    this.reuse = reuse;
    this.sweep = sweep;
    Profile profile = trace.profile();
    this.allNanos =
        profile.timed()
            ? profile.total().nanos()
                + Unrecorded.total(profile.facts(), UnrecordedIo.Reason.CLASS_LOADING).nanos()
            : profile.total().cost() / BYTES_A_NANO;
  }

  ProfiledTrace trace() {
    return trace;
  }

  Profile profile() {
    return trace.profile();
  }

  Reuse reuse() {
    return reuse;
  }

  /** For a check that replays the trace. */
  Sweep sweep() {
    return sweep;
  }

  Finding.Saving saving(double nanos) {
    // Threads that wait side by side cannot save more than the time in which any of them waited.
    long most =
        profile().timed()
            ? profile().run().ioNanos() + allNanos - profile().total().nanos()
            : Long.MAX_VALUE;
    return new Finding.Saving(
        Math.min(most, (long) Math.max(0, nanos)),
        Math.min(1, Math.max(0, nanos) / (double) Math.max(1, allNanos)));
  }

  boolean matters(Finding.Saving saving) {
    return saving.nanos() >= LEAST_NANOS
        && (saving.share() >= SHARE_OF_IO
            || (profile().timed() && shareOfRun(saving.nanos()) >= SHARE_OF_RUN));
  }

  /** Whether it is this share of the time in which the program worked. Without durations, it is. */
  boolean isShareOfWork(Finding.Saving saving, double share) {
    return !profile().timed()
        || (double) saving.nanos() >= share * (double) profile().run().workingNanos();
  }

  double shareOfRun(long nanos) {
    return (double) nanos / (double) Math.max(1, profile().run().nanos());
  }

  /** Whether calls are more than periodic housekeeping, by their rate or by their time. */
  boolean isFrequent(long times, long nanos) {
    return times >= profile().run().nanos() / FREQUENT_NANOS || shareOfRun(nanos) >= SHARE_OF_RUN;
  }

  /**
   * The time of some of a context's calls, from what was measured, without rare stalls.
   *
   * @param calls their number, and {@code bytes} their bytes, for a trace without durations
   */
  double nanos(ContextProfile context, long measured, long calls, long bytes) {
    if (!profile().timed()) {
      return ((double) calls * CallTotals.CALL_BYTES + (double) bytes) / BYTES_A_NANO;
    }
    CallTotals usage = context.usage();
    boolean waits = usage.syncs() > 0 || 2 * usage.deviceNanos() > usage.nanos();
    return (double) measured
        * (waits ? 1 : usage.latencies().shareWithoutOutliers(STEADY_PERCENTILE));
  }

  /** The same, for these contexts' calls of some operations. */
  double nanos(List<ContextProfile> contexts, TraceOp... ops) {
    double sum = 0;
    for (ContextProfile context : contexts) {
      CallTotals usage = context.usage();
      for (TraceOp op : ops) {
        long bytes =
            op == TraceOp.READ ? usage.bytesRead() : op == TraceOp.WRITE ? usage.bytesWritten() : 0;
        sum += usage.calls(op) == 0 ? 0 : nanos(context, usage.nanos(op), usage.calls(op), bytes);
      }
    }
    return sum;
  }

  /** The files that these contexts used. */
  List<FileProfile> files(List<ContextProfile> contexts) {
    BitSet used = new BitSet();
    contexts.forEach(
        context -> context.costByFile().keySet().forEach((int file) -> used.set(file)));
    return used.stream().mapToObj(profile().files()::get).toList();
  }

  boolean isMostlyOn(ContextProfile context, Predicate<FileProfile> files) {
    long cost = 0;
    long all = 0;
    for (Int2LongMap.Entry entry : context.costByFile().int2LongEntrySet()) {
      FileProfile file = profile().files().get(entry.getIntKey());
      cost += files.test(file) ? entry.getLongValue() : 0;
      all += file.isFolded() ? 0 : entry.getLongValue();
    }
    return cost > 0 && (double) cost >= MOSTLY * (double) all;
  }

  /** The contexts that no finding explains yet, and that work mostly on these files. */
  List<ContextProfile> mostlyOn(List<FileProfile> files) {
    Set<FileProfile> chosen = new HashSet<>(files);
    return profile().contexts().stream()
        .filter(context -> !isExplained(context) && isMostlyOn(context, chosen::contains))
        .toList();
  }

  boolean isExplained(ContextProfile context) {
    return explained.get(context.index());
  }

  void explain(ContextProfile context) {
    explained.set(context.index());
  }
}
