package dev.iotrail.agent.internal.steer.plan;

/** Follows a file for as long as all its reads have been one pass forward. */
final class Scan {
  private long start;
  private long end;
  private long droppedTo;
  private boolean broken;
  private boolean classified;

  /**
   * Takes a read of these blocks.
   *
   * @param sequential whether the policy's classifier called it a reference that is not repeated
   */
  void read(long from, long to, boolean sequential) {
    if (end == 0) {
      start = from;
      droppedTo = from;
    } else if (from < end - 1 - FilePages.FOLIO_BLOCKS / 2 || (from < end - 1 && from <= start)) {
      // A reader that checks a header before it sends the batch goes back a little, and is a scan.
      broken = true;
    }
    end = Math.max(end, to);
    classified |= sequential;
  }

  /** The file is written, or someone else had cached it. */
  void ruleOut() {
    broken = true;
  }

  /** Evicts what lies whole folios behind the reader or, at a close, all that it read. */
  boolean evictBehind(FilePages pages, boolean closing) {
    long behind = closing ? end : (end - FilePages.FOLIO_BLOCKS) & -FilePages.FOLIO_BLOCKS;
    if (broken || !classified || behind <= droppedTo) {
      return false;
    }
    pages.evict(droppedTo, behind);
    droppedTo = behind;
    return true;
  }
}
