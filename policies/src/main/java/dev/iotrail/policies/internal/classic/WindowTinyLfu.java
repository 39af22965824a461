package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.BlockLists;
import dev.iotrail.policies.internal.structure.Hashes;

/**
 * An LRU window of fixed size, a frequency filter, and a segmented LRU. The filter outlives block
 * numbers, so it is keyed on the file and the position.
 */
final class WindowTinyLfu extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "w-tinylfu",
              "A block leaving a small LRU window stays only if it is more popular than the victim.",
              "Einziger, Friedman and Manes, ACM Transactions on Storage 2017",
              WindowTinyLfu::new)
          .heap(120)
          .parameter("window", "0.01", "share of the cache for the window; at least 1 block")
          .parameter("protected", "0.8", "share of the rest for blocks that were hit there")
          .parameter(
              "sample", "10", "references between two halvings of the counts, times the capacity");

  private static final int WINDOW = 0;
  private static final int PROBATION = 1;
  private static final int PROTECTED = 2;

  private static final int HASH = 0;

  private final int windowLimit;
  private final int protectedLimit;
  private final FrequencySketch sketch;

  private WindowTinyLfu(BuiltInSetup setup) {
    super(setup, 2);
    windowLimit = Math.max(1, setup.share("window", 0, 1));
    protectedLimit = (int) ((capacity - windowLimit) * setup.number("protected", 0, 1));
    sketch = new FrequencySketch((long) (setup.number("sample", 1, 1000) * capacity));
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    long hash = Hashes.of(reference.file(), reference.position());
    sketch.increment(hash);
    int list = lists.listOf(block);
    if (list == BlockLists.NONE) {
      makeRoomInWindow();
      lists.addLast(WINDOW, block);
      lists.setLongField(block, HASH, hash);
      sketch.ensureRoomFor(lists.size(WINDOW) + mainSize());
      return false;
    }
    lists.moveToLast(list == WINDOW ? WINDOW : PROTECTED, block);
    if (lists.size(PROTECTED) > protectedLimit) {
      lists.moveToLast(PROBATION, lists.first(PROTECTED));
    }
    return true;
  }

  private void makeRoomInWindow() {
    if (lists.size(WINDOW) < windowLimit) {
      return;
    }
    int candidate = lists.first(WINDOW);
    if (mainSize() == capacity - windowLimit) {
      int victim = lists.first(lists.size(PROBATION) > 0 ? PROBATION : PROTECTED);
      if (victim == BlockLists.NONE || frequency(candidate) <= frequency(victim)) {
        drop(candidate);
        return;
      }
      drop(victim);
    }
    lists.moveToLast(PROBATION, candidate);
  }

  private int mainSize() {
    return lists.size(PROBATION) + lists.size(PROTECTED);
  }

  private int frequency(int block) {
    return sketch.frequency(lists.longField(block, HASH));
  }
}
