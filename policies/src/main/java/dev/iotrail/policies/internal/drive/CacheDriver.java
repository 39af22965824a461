package dev.iotrail.policies.internal.drive;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.Reference;
import java.util.Arrays;

/**
 * Feeds a policy and counts the results. Replay and the live cache share these rules, which is why
 * their counts are equal. One thread uses it at a time.
 */
public final class CacheDriver {
  private final Policy policy;
  private final boolean showRepeats;

  /** By block: prefetched, and not referenced since. It may have been evicted meanwhile. */
  private boolean[] awaitingUse = {};

  private long misses;
  private long repeats;
  private long references;
  private long prefetched;
  private long prefetchedUsed;
  private long referencesAtLastUse;

  public CacheDriver(Policy policy, boolean showRepeats) {
    this.policy = policy;
    this.showRepeats = showRepeats;
  }

  /**
   * Makes one reference.
   *
   * @param sameAsPrevious whether the file's previous reference named this block, with no open of
   *     the file in between
   */
  public Outcome reference(Reference reference, boolean sameAsPrevious) {
    references++;
    int block = reference.block();
    if (block < awaitingUse.length && usePrefetched(reference)) {
      return Outcome.HIT;
    }
    boolean hidden = sameAsPrevious && !showRepeats && policy.contains(block);
    if (!hidden && !policy.reference(reference)) {
      misses++;
      return Outcome.MISS;
    }
    if (sameAsPrevious) {
      repeats++;
      return Outcome.REPEAT;
    }
    return Outcome.HIT;
  }

  /**
   * Counts references that the caller has made to the policy itself. None of them may be the same
   * as the previous, and nothing may have been prefetched.
   */
  public void countShown(int count, int missed) {
    references += count;
    misses += missed;
  }

  /** Admits a block that nobody has asked for. Returns false if it was resident already. */
  public boolean prefetch(Reference reference) {
    int block = reference.block();
    if (policy.contains(block)) {
      return false;
    }
    if (block >= awaitingUse.length) {
      awaitingUse = Arrays.copyOf(awaitingUse, block + block / 2 + 1);
    }
    policy.prefetch(reference);
    awaitingUse[block] = true;
    prefetched++;
    return true;
  }

  public void invalidate(int block) {
    policy.invalidate(block);
  }

  public Policy policy() {
    return policy;
  }

  public long references() {
    return references;
  }

  public long hits() {
    return references - misses;
  }

  public long misses() {
    return misses;
  }

  public long repeats() {
    return repeats;
  }

  public long prefetched() {
    return prefetched;
  }

  /** Whether the latest reference was the first use of a prefetched block. */
  boolean latestWasPrefetched() {
    return referencesAtLastUse == references;
  }

  /** Prefetched blocks that left unused, or are still waiting. */
  public long prefetchedUnused() {
    return prefetched - prefetchedUsed;
  }

  private boolean usePrefetched(Reference reference) {
    int block = reference.block();
    if (!awaitingUse[block]) {
      return false;
    }
    awaitingUse[block] = false;
    if (!policy.contains(block)) {
      return false;
    }
    policy.usePrefetched(reference);
    prefetchedUsed++;
    referencesAtLastUse = references;
    return true;
  }
}
