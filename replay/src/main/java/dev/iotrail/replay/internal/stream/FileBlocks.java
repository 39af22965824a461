package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.drive.ReferenceRules;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Finds the blocks in a range of a file, at a cost that follows the blocks found and not the file's
 * size. Blocks wait in a chain until their file is first cut, so most files cost no sorting.
 */
public final class FileBlocks {

  private static final int UNLISTED = 0;
  private static final int LAST = -1;

  private final BlockTable table;
  private final Map<Integer, IntHeapPriorityQueue> highestFirst = new HashMap<>();

  // A link is a block's number plus one.
  private int[] firstOfFile = {};
  private int[] links = {};

  public FileBlocks(BlockTable table) {
    this.table = table;
  }

  /** Notes that a policy may know the block. */
  public void add(int block) {
    if (block < links.length && links[block] != UNLISTED) {
      return;
    }
    int file = table.file(block);
    links = IntArrays.grow(links, block + 1);
    firstOfFile = IntArrays.grow(firstOfFile, file + 1);
    links[block] = firstOfFile[file] == UNLISTED ? LAST : firstOfFile[file];
    firstOfFile[file] = block + 1;
  }

  /** Hands over, by ascending position, each block in the range that a policy may know. */
  public void remove(int file, long start, long blocks, IntConsumer action) {
    if (blocks == ReferenceRules.TO_END) {
      removeTail(file, start, action);
    }
    for (long i = 0; i < blocks; i++) {
      int block = table.find(file, start + i);
      if (block != BlockTable.ABSENT) {
        action.accept(block);
      }
    }
  }

  private void removeTail(int file, long start, IntConsumer action) {
    if (file >= firstOfFile.length) {
      return;
    }
    IntHeapPriorityQueue heap = highestFirst.computeIfAbsent(file, unused -> newHeap());
    for (int link = firstOfFile[file]; link > 0; link = links[link - 1]) {
      heap.enqueue(link - 1);
    }
    firstOfFile[file] = UNLISTED;
    IntArrayList removed = new IntArrayList();
    while (!heap.isEmpty() && table.position(heap.firstInt()) >= start) {
      removed.add(heap.dequeueInt());
    }
    if (heap.isEmpty()) {
      highestFirst.remove(file);
    }
    for (int i = removed.size() - 1; i >= 0; i--) {
      links[removed.getInt(i)] = UNLISTED;
      action.accept(removed.getInt(i));
    }
  }

  private IntHeapPriorityQueue newHeap() {
    return new IntHeapPriorityQueue((a, b) -> Long.compare(table.position(b), table.position(a)));
  }
}
