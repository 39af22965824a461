package dev.iotrail.analysis.internal.advice;

/** How much a report simulates. The longer the trace, the less, unless the user says what. */
public enum StudyEffort {
  /** Every policy at many sizes. */
  FULL,

  /** Every policy at a few sizes. */
  FEW_SIZES,

  /**
   * Policies that use contexts cost many times what LRU does, so they run only at the size that the
   * others chose, and read-ahead is compared under LRU at that size.
   */
  ONE_SIZE_FOR_COSTLY;

  public static StudyEffort of(long references, boolean policiesOrSizesGiven) {
    if (references <= 500_000) {
      return FULL;
    }
    return references <= 2_000_000 || policiesOrSizesGiven ? FEW_SIZES : ONE_SIZE_FOR_COSTLY;
  }
}
