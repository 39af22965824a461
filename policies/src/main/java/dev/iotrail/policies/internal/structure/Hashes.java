package dev.iotrail.policies.internal.structure;

/** Hashes that are the same in every run. */
public final class Hashes {
  private Hashes() {}

  /** Mixes both values into all 64 bits, with SplitMix64's constants. */
  public static long of(int group, long key) {
    long hash = key + (group + 1L) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 30)) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ (hash >>> 27)) * 0x94D049BB133111EBL;
    return hash ^ (hash >>> 31);
  }

  /** A number from 0 to {@code bound - 1}, from the hash's upper half. */
  public static int below(long hash, int bound) {
    return (int) (((hash >>> 32) * bound) >>> 32);
  }
}
