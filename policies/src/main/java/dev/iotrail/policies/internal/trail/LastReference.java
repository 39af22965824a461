package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;

/** The circumstances of a cached block's last reference, packed into a {@code long}. */
final class LastReference {
  static final int WARMTHS = 32;
  static final int FILES = 256;
  static final int REGIONS = 1024;

  /** A region is 512 blocks of a file. */
  private static final int BLOCKS_A_REGION_SHIFT = 9;

  private static final int MOST_ECHOES = 2;
  private static final int IN_RUN = 1;
  private static final int ECHO_SHIFT = 1;
  private static final int ON_PROBATION = 1 << 3;
  private static final int WARMTH_SHIFT = 4;
  private static final int FILE_SHIFT = 9;
  private static final int REGION_SHIFT = 17;
  private static final int CONTEXT_SHIFT = 32;

  private LastReference() {}

  static long of(
      Reference reference, int context, int warmth, int echoes, boolean inRun, boolean probation) {
    int file = reference.file();
    int region = (int) (reference.position() >> BLOCKS_A_REGION_SHIFT) + file * 633;
    return (long) context << CONTEXT_SHIFT
        | (region & (REGIONS - 1)) << REGION_SHIFT
        | (file & (FILES - 1)) << FILE_SHIFT
        | warmth << WARMTH_SHIFT
        | (probation ? ON_PROBATION : 0)
        | Math.min(MOST_ECHOES, echoes) << ECHO_SHIFT
        | (inRun ? IN_RUN : 0);
  }

  static int context(long visit) {
    return (int) (visit >> CONTEXT_SHIFT);
  }

  /** Its number, modulo {@link #FILES}. */
  static int file(long visit) {
    return (int) visit >> FILE_SHIFT & (FILES - 1);
  }

  /** A hash of the file and the part of it, below {@link #REGIONS}. */
  static int region(long visit) {
    return (int) visit >> REGION_SHIFT & (REGIONS - 1);
  }

  /** How much the block's neighbours are used, in half octaves. */
  static int warmth(long visit) {
    return (int) visit >> WARMTH_SHIFT & (WARMTHS - 1);
  }

  static int echoes(long visit) {
    return (int) visit >> ECHO_SHIFT & 3;
  }

  /** 1 in a run, and else 0. */
  static int runBit(long visit) {
    return (int) visit & IN_RUN;
  }

  /** Whether it came in with a run, into a full cache. */
  static boolean onProbation(long visit) {
    return (visit & ON_PROBATION) != 0;
  }
}
