package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.structure.Hashes;
import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.error.Failure;

/**
 * Chooses, by hash, one block from each group of {@code oneIn} adjacent blocks of a file. A cache
 * that is as much smaller, given every reference to those blocks, misses about as often as the
 * whole would (Waldspurger and others, FAST 2015 and ATC 2017).
 *
 * <p>A chosen block's position becomes its group's number, so a run of blocks is still a run to the
 * policies that look for one.
 */
public record BlockSample(int oneIn) {
  public static final BlockSample ALL = new BlockSample(1);

  private static final double LEAST_PERCENT = 0.0001;

  public BlockSample {
    if (oneIn < 1) {
      throw new IllegalArgumentException("a sample of one block in " + oneIn);
    }
  }

  /** Reads a share such as {@code 1%}, and rounds it to one block in a whole number. */
  public static BlockSample parse(String text) {
    String number = Quantities.number(text);
    double percent = number.isEmpty() ? 0 : Double.parseDouble(number);
    if (!Quantities.unit(text).equals("%") || percent < LEAST_PERCENT || percent > 100) {
      throw Failure.usage(
          "bad --sample '"
              + text
              + "'; write a share of the blocks from 0.0001% to 100%, as in 1%");
    }
    return new BlockSample((int) Math.round(100 / percent));
  }

  public boolean isAll() {
    return oneIn == 1;
  }

  /** The capacity that stands for this one. */
  public long capacity(long whole) {
    return Math.max(1, whole / oneIn + (whole % oneIn * 2 >= oneIn ? 1 : 0));
  }

  boolean includes(int file, long position) {
    long group = groupOf(position);
    return position - group * oneIn == chosen(file, group);
  }

  long groupOf(long position) {
    return Math.floorDiv(position, oneIn);
  }

  /** The first group whose chosen block is at or after the position. */
  long firstGroupFrom(int file, long position) {
    long group = groupOf(position);
    return position - group * oneIn <= chosen(file, group) ? group : group + 1;
  }

  private int chosen(int file, long group) {
    return Hashes.below(Hashes.of(file, group), oneIn);
  }
}
