package dev.iotrail.analysis.internal.reuse;

import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.replay.internal.engine.LruStack;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import it.unimi.dsi.fastutil.HashCommon;

/** What some contexts cost the others' reads under LRU, by replaying with and without them. */
public final class Interference {
  /** How many of the suspects' latest references are remembered, to blame a lost hit on one. */
  private static final int REMEMBERED = 1 << 20;

  private final ProfiledTrace trace;
  private final boolean[] suspects;
  private final HitCurve with;
  private final HitCurve without;

  /**
   * Lost hits by the index of a context.
   *
   * @param caused each goes to one of the suspects that ran since the block's last use, in
   *     proportion to their references
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  public record Losses(long[] caused, long[] suffered) {}

  private interface Listener {
    @SuppressWarnings("UnusedVariable") // Only some listeners need it.
    default void suspect(int context) {}

    void other(ReferenceCursor reference, int depthWith, int depthWithout);
  }

  /** Takes, by the index of each context, whether it is a suspect. */
  public Interference(ProfiledTrace trace, boolean[] suspects) {
    this.trace = trace;
    this.suspects = suspects;
    HitCurve.Builder depthsWith = new HitCurve.Builder();
    HitCurve.Builder depthsWithout = new HitCurve.Builder();
    replay(
        (reference, depthWith, depthWithout) -> {
          if (counts(reference)) {
            depthsWith.add(depthWith);
            depthsWithout.add(depthWithout);
          }
        });
    this.with = depthsWith.build();
    this.without = depthsWithout.build();
  }

  /** The others' reads as they are. */
  public HitCurve with() {
    return with;
  }

  /** The others' reads if the suspects went around the cache. */
  public HitCurve without() {
    return without;
  }

  public long lostHits(long capacity) {
    return without.hits(capacity) - with.hits(capacity);
  }

  public Losses lossesAt(int capacity) {
    Losses losses = new Losses(new long[suspects.length], new long[suspects.length]);
    int[] latest = new int[REMEMBERED];
    int[] seenAtLastUse = new int[trace.stream().distinctBlocks()];
    replay(
        new Listener() {
          private int seen;

          @Override
          public void suspect(int context) {
            latest[seen++ & (REMEMBERED - 1)] = context;
          }

          @Override
          public void other(ReferenceCursor reference, int depthWith, int depthWithout) {
            int since = Math.min(REMEMBERED, seen - seenAtLastUse[reference.block()]);
            if (counts(reference) && depthWithout <= capacity && depthWith > capacity) {
              int back = Math.floorMod(HashCommon.mix(reference.index()), Math.max(1, since));
              losses.caused()[latest[(seen - 1 - back) & (REMEMBERED - 1)]]++;
              losses.suffered()[trace.contextIndex(reference)]++;
            }
            seenAtLastUse[reference.block()] = seen;
          }
        });
    return losses;
  }

  private static boolean counts(ReferenceCursor reference) {
    return !reference.write() && !reference.sameAsPrevious();
  }

  private void replay(Listener listener) {
    LruStack all = new LruStack(trace.stream().distinctBlocks());
    LruStack others = new LruStack(trace.stream().distinctBlocks());
    for (ReferenceCursor at = trace.stream().cursor(); at.next(); ) {
      if (at.invalidation()) {
        all.invalidate(at.block());
        others.invalidate(at.block());
        continue;
      }
      int depth = all.reference(at.block());
      int context = trace.contextIndex(at);
      if (!suspects[context]) {
        listener.other(at, depth, others.reference(at.block()));
      } else if (!at.sameAsPrevious()) {
        listener.suspect(context);
      }
    }
  }
}
