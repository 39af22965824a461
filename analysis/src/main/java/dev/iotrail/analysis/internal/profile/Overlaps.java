package dev.iotrail.analysis.internal.profile;

import org.jspecify.annotations.Nullable;

/** A context's reads that covered bytes which the same thread had only just read. */
public final class Overlaps {
  private static final int MOST_RANGES = 1024;

  private @Nullable ByteRanges ranges;
  private long bytesInRanges;
  private long repeatedOutsideRanges;
  private long calls;
  private long movesBack;
  private long movesOn;

  /** Counts a read that shares {@code overlap} bytes with one that began {@code step} before it. */
  void add(int file, long offset, long length, long overlap, long step) {
    calls++;
    if (step < 0) {
      movesBack -= step;
    } else {
      movesOn += step;
    }
    if (!remember(file, offset, length)) {
      repeatedOutsideRanges += overlap;
    }
  }

  /** Notes the bytes of a read that is part of an overlap, unless too many are noted already. */
  boolean remember(int file, long offset, long length) {
    if (ranges == null) {
      ranges = new ByteRanges();
    }
    if (ranges.ranges() >= MOST_RANGES) {
      return false;
    }
    ranges.add(file, offset, offset + length);
    bytesInRanges += length;
    return true;
  }

  public void addAll(Overlaps other) {
    if (other.ranges != null) {
      if (ranges == null) {
        ranges = new ByteRanges();
      }
      ranges.addAll(other.ranges);
    }
    bytesInRanges += other.bytesInRanges;
    repeatedOutsideRanges += other.repeatedOutsideRanges;
    calls += other.calls;
    movesBack += other.movesBack;
    movesOn += other.movesOn;
  }

  public long calls() {
    return calls;
  }

  /** The bytes that were read beyond the first time. */
  public long repeatedBytes() {
    return bytesInRanges - (ranges == null ? 0 : ranges.bytes()) + repeatedOutsideRanges;
  }

  /** Whether the reads get somewhere, toward the file's start, and do not just go to and fro. */
  public boolean backward() {
    return movesBack - movesOn > netMovementOfAWalk();
  }

  public boolean forward() {
    return movesOn - movesBack > netMovementOfAWalk();
  }

  /** A walk that looks ahead before each step nets less than it moves. */
  private long netMovementOfAWalk() {
    return Math.max(calls / 2, (movesBack + movesOn) / 20);
  }
}
