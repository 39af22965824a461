package dev.iotrail.policies.internal.drive;

/**
 * Turns file calls into references and invalidations. Replay and the live cache both use it, which
 * is why their counts are equal. One thread uses it at a time.
 *
 * @param <F> the caller's record of a file
 */
public final class ReferenceRules<F extends FileState> {
  /** As a count of blocks: all of them, to the end of the file. */
  public static final long TO_END = 0;

  /** Takes what the calls amount to. */
  public interface Target<F> {
    /** The references of one call follow, from block {@code first} on. */
    void beginCall(F file, boolean read, long first);

    /**
     * Takes one reference.
     *
     * @param sameAsPrevious whether the file's previous reference named this block, with no open of
     *     the file in between
     */
    void refer(F file, long position, boolean sameAsPrevious, boolean endsCall);

    /** The range has {@code blocks} blocks, or is {@link #TO_END}. */
    void invalidate(F file, long first, long blocks);
  }

  private final long blockSize;
  private final Writes writes;
  private final Target<F> target;

  /** Spares a division for each call; -1 if the block size is no power of two. */
  private final int shift;

  public ReferenceRules(long blockSize, Writes writes, Target<F> target) {
    this.blockSize = blockSize;
    this.writes = writes;
    this.target = target;
    this.shift = Long.bitCount(blockSize) == 1 ? Long.numberOfTrailingZeros(blockSize) : -1;
  }

  public void opened(F file, long size) {
    file.setLength(blocksIn(size));
    file.hasPrevious = false;
    file.unreadSinceOpen = true;
  }

  public void read(F file, long offset, long length) {
    transfer(file, true, offset, length);
  }

  public void written(F file, long offset, long length) {
    transfer(file, false, offset, length);
  }

  public void truncated(F file, long size) {
    file.setLength(blocksIn(size));
    target.invalidate(file, file.length(), TO_END);
  }

  public void deleted(F file) {
    target.invalidate(file, 0, TO_END);
  }

  /** How many blocks a call of at least one byte touches. */
  public long blocksTouched(long offset, long length) {
    return shift >= 0
        ? (((offset & (blockSize - 1)) + length - 1) >>> shift) + 1
        : Long.divideUnsigned(offset % blockSize + length - 1, blockSize) + 1;
  }

  private void transfer(F file, boolean read, long offset, long length) {
    if (length <= 0) {
      return;
    }
    long first = shift >= 0 ? offset >> shift : offset / blockSize;
    long blocks = blocksTouched(offset, length);
    file.touched(first + blocks, read);
    if (read || writes == Writes.REFERENCE) {
      refer(file, read, first, blocks);
    } else if (writes == Writes.INVALIDATE) {
      target.invalidate(file, first, blocks);
    }
  }

  private void refer(F file, boolean read, long first, long blocks) {
    target.beginCall(file, read, first);
    boolean same = file.hasPrevious && file.previous == first;
    file.unreadSinceOpen &= !read;
    file.hasPrevious = true;
    file.previous = first + blocks - 1;
    for (long i = 0; i < blocks; i++) {
      target.refer(file, first + i, same && i == 0, i + 1 == blocks);
    }
  }

  private long blocksIn(long bytes) {
    return bytes <= 0 ? 0 : (bytes - 1) / blockSize + 1;
  }
}
