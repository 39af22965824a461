package dev.iotrail.policies.internal.trail;

/**
 * A block as of its last reference: a guess at its rate of use, and the rows of {@link RateModel}
 * that correct the guess. The rows are fields, not an array, since they are on every miss's path.
 */
final class Features {
  int byAge;
  int byCount;
  int byLateness;
  int byWarmth;
  int byFile;
  int byRegion;
  int byContext;
  int byContextAndGap;

  /** In octaves of uses for each unit of {@link AgeBands}. */
  float guess;

  /** 1 in a run, and else 0. */
  int run;
}
