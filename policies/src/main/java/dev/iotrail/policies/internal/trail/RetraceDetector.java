package dev.iotrail.policies.internal.trail;

/**
 * Notices that a file's blocks are being used in the same order as last time, or in the opposite
 * one. The time of a block's last use then says how soon its turn will come.
 */
final class RetraceDetector {
  static final int NEVER = Integer.MIN_VALUE;

  private static final int FILES = 64;

  /** In ticks: the longest step along the old order, and the longest pause between two steps. */
  private static final float STEP = 10;

  private static final float PAUSE = 57;
  private static final int FEWEST_STEPS = 8;

  /** It may stop short, so a block counts for the share of the way that is done, to this power. */
  private static final float DOUBT = 0.83f;

  private final MissClock clock;

  /** By file: the old times at which the retracing began and now stands. */
  private final int[] origins = new int[FILES];

  private final int[] cursors = new int[FILES];
  private final int[] steps = new int[FILES];

  /** By file: when it began, and when it last moved. */
  private final int[] firstSteps = new int[FILES];

  private final int[] lastSteps = new int[FILES];

  RetraceDetector(MissClock clock) {
    this.clock = clock;
  }

  void used(int file, long pastBefore) {
    int at = file & (FILES - 1);
    int then = UseHistory.time(pastBefore);
    if (Math.abs(MissClock.between(cursors[at], then)) <= STEP && isMoving(at)) {
      steps[at] = Math.min(FEWEST_STEPS, steps[at] + 1);
    } else {
      steps[at] = 0;
      origins[at] = then;
      firstSteps[at] = (int) clock.now();
    }
    cursors[at] = then;
    lastSteps[at] = (int) clock.now();
  }

  boolean reaches(long past, long visit) {
    return hitDensity(past, visit) != NEVER;
  }

  /** Whether the file of this reference is being retraced. */
  boolean isUnderWay(long visit) {
    int at = LastReference.file(visit) & (FILES - 1);
    return steps[at] == FEWEST_STEPS && isMoving(at);
  }

  boolean goesBackwards(long visit) {
    int at = LastReference.file(visit) & (FILES - 1);
    return MissClock.between(origins[at], cursors[at]) < 0;
  }

  /** In octaves of hits a tick, or {@link #NEVER} unless the block lies ahead of a retracing. */
  int hitDensity(long past, long visit) {
    if (!isUnderWay(visit)) {
      return NEVER;
    }
    int at = LastReference.file(visit) & (FILES - 1);
    int done = MissClock.between(origins[at], cursors[at]);
    int ahead = MissClock.between(cursors[at], UseHistory.time(past));
    float left = done < 0 ? -ahead : ahead;
    if (left < 0 || MissClock.between(firstSteps[at], UseHistory.time(past)) >= 0) {
      return NEVER;
    }
    int doubt = FixedLog2.of(1 + left / (1 + Math.abs(done)));
    return -FixedLog2.of(1 + left) - (int) (DOUBT * doubt);
  }

  private boolean isMoving(int at) {
    return clock.since(lastSteps[at]) <= PAUSE;
  }
}
