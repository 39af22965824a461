package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.replay.internal.engine.Sweep;
import java.util.BitSet;

/** What checks have to go on, including which contexts earlier findings account for. */
final class Evidence {
  private final ProfiledTrace trace;
  private final Reuse reuse;
  private final Sweep sweep;
  private final BitSet explained = new BitSet();

  Evidence(ProfiledTrace trace, Reuse reuse, Sweep sweep) {
    this.trace = trace;
    this.reuse = reuse;
    this.sweep = sweep;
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

  /** The share of the trace's I/O that these calls and bytes are. */
  double share(long calls, long bytes) {
    double cost = (double) calls * CallTotals.CALL_BYTES + (double) bytes;
    return Math.min(1, cost / (double) profile().total().cost());
  }

  /** The share of the trace's I/O that it is when this context reads this many blocks. */
  double shareOfBlocks(ContextProfile reader, long blocks) {
    double part = (double) blocks / (double) Math.max(1, reuse.of(reader).visits());
    return part * share(reader.usage().calls(), reader.usage().bytes());
  }

  boolean isExplained(ContextProfile context) {
    return explained.get(context.index());
  }

  void explain(ContextProfile context) {
    explained.set(context.index());
  }
}
