package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Pipelined;
import java.util.function.LongSupplier;

/** Stands in for a detector that runs ahead on another thread; see {@link Pipelined}. */
final class DetachedDetector implements Detector {
  private static final AccessPattern[] PATTERNS = AccessPattern.values();

  private final LongSupplier verdicts;

  /** The pattern above the period's bits. */
  private long verdict;

  DetachedDetector(LongSupplier verdicts) {
    this.verdicts = verdicts;
  }

  /** The other end, which makes the verdicts. */
  static Pipelined.FirstStage firstStage(Detector detector) {
    return new Pipelined.FirstStage() {
      private long now;

      @Override
      @SuppressWarnings("EnumOrdinal") // The number only passes to the other thread.
      public long verdictOn(Reference reference) {
        long pattern = detector.classify(reference, ++now).ordinal();
        return pattern << Integer.SIZE
            | Integer.toUnsignedLong(Float.floatToRawIntBits(detector.period()));
      }

      @Override
      public int preload(Upcoming upcoming) {
        return detector.preload(upcoming);
      }
    };
  }

  @Override
  public AccessPattern classify(Reference reference, long now) {
    verdict = verdicts.getAsLong();
    return PATTERNS[(int) (verdict >>> Integer.SIZE)];
  }

  @Override
  public float period() {
    return Float.intBitsToFloat((int) verdict);
  }
}
