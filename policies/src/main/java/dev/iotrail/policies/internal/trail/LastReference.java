package dev.iotrail.policies.internal.trail;

/** The circumstances of a cached block's last reference, packed into an {@code int}. */
final class LastReference {
  static final int WARMTHS = 32;
  static final int FILES = 512;

  private static final int MOST_ECHOES = 2;
  private static final int IN_RUN = 1;
  private static final int ECHO_SHIFT = 1;
  private static final int ON_PROBATION = 1 << 3;
  private static final int WARMTH_SHIFT = 4;
  private static final int FILE_SHIFT = 9;
  private static final int CONTEXT_SHIFT = 18;

  private LastReference() {}

  static int of(int context, int file, int warmth, int echoes, boolean inRun, boolean onProbation) {
    return context << CONTEXT_SHIFT
        | (file & (FILES - 1)) << FILE_SHIFT
        | warmth << WARMTH_SHIFT
        | (onProbation ? ON_PROBATION : 0)
        | Math.min(MOST_ECHOES, echoes) << ECHO_SHIFT
        | (inRun ? IN_RUN : 0);
  }

  static boolean isBy(int visit, int context) {
    return context(visit) == context(context << CONTEXT_SHIFT);
  }

  /** Its low 14 bits. */
  static int context(int visit) {
    return visit >>> CONTEXT_SHIFT;
  }

  /** Its number, modulo {@link #FILES}. */
  static int file(int visit) {
    return visit >> FILE_SHIFT & (FILES - 1);
  }

  /** How much the block's neighbours are used, in half octaves. */
  static int warmth(int visit) {
    return visit >> WARMTH_SHIFT & (WARMTHS - 1);
  }

  static int echoes(int visit) {
    return visit >> ECHO_SHIFT & 3;
  }

  static boolean inRun(int visit) {
    return (visit & IN_RUN) != 0;
  }

  /** 1 in a run, and else 0. */
  static int runBit(int visit) {
    return visit & IN_RUN;
  }

  /** The echoes and whether it is in a run, as a number below 8. */
  static int manner(int visit) {
    return visit & 7;
  }

  /** Whether it came in with a run, into a full cache. */
  static boolean onProbation(int visit) {
    return (visit & ON_PROBATION) != 0;
  }
}
