package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.policies.internal.Preloading;

/**
 * A few consecutive references with no invalidation between them, decoded so that a tight loop can
 * play them. It is itself the reference that it was last moved to.
 */
public final class ReferenceBatch implements FutureReference, Preloading.Upcoming {
  private final BlockTable table;

  // Filled by a ReferenceCursor.
  final int[] words = new int[MOST];
  final int[] contexts = new int[MOST];
  final int[] processes = new int[MOST];
  final long[] nextUses = new long[MOST];
  long firstIndex;
  int count;

  private int at;

  ReferenceBatch(BlockTable table) {
    this.table = table;
  }

  public void moveTo(int index) {
    at = index;
  }

  /** The place of the current reference among the trace's references, from 0. */
  public long index() {
    return firstIndex + at;
  }

  /** See {@link ReferenceCursor#sameAsPrevious}. */
  public boolean sameAsPrevious(int index) {
    return (words[index] & WordLayout.SAME_AS_PREVIOUS) != 0;
  }

  /** The first reference from here on that names its file's previous block, or the count. */
  public int nextSameAsPrevious(int from) {
    int index = from;
    while (index < count && !sameAsPrevious(index)) {
      index++;
    }
    return index;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int block(int index) {
    return words[index] & WordLayout.BLOCK_MASK;
  }

  @Override
  public int file(int index) {
    return table.file(block(index));
  }

  @Override
  public long position(int index) {
    return table.position(block(index));
  }

  @Override
  public int block() {
    return block(at);
  }

  @Override
  public int file() {
    return file(at);
  }

  @Override
  public long position() {
    return position(at);
  }

  @Override
  public int context() {
    return contexts[at];
  }

  @Override
  public int process() {
    return processes[at];
  }

  @Override
  public long nextUse() {
    return nextUses[at];
  }
}
