package dev.iotrail.analysis.internal.picture;

import dev.iotrail.replay.internal.stream.BlockTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.stream.IntStream;

/**
 * The picture's vertical axis: the distinct blocks in order of file and position, without gaps, cut
 * into rows of about equal size. The cuts come from a sample, so no sort of all blocks is needed.
 */
public final class BlockRows {
  static final int MOST = 1 << 14;

  private static final int SAMPLES_PER_ROW = 8;

  private final char[] rowOf;

  /** The lowest block of each row. */
  private final int[] firstBlocks;

  BlockRows(BlockTable blocks) {
    IntComparator order =
        (a, b) ->
            blocks.file(a) != blocks.file(b)
                ? Integer.compare(blocks.file(a), blocks.file(b))
                : Long.compare(blocks.position(a), blocks.position(b));
    int[] sample = evenly(Math.min(blocks.size(), MOST * SAMPLES_PER_ROW), blocks.size());
    IntArrays.quickSort(sample, order);
    firstBlocks = evenly(Math.min(sample.length, MOST), sample.length);
    for (int row = 0; row < firstBlocks.length; row++) {
      firstBlocks[row] = sample[firstBlocks[row]];
    }
    rowOf = new char[blocks.size()];
    int row = 0;
    for (int block = 0; block < rowOf.length; block++) {
      // Blocks are numbered as they were first read, so the next is often in the same row.
      boolean same =
          order.compare(firstBlocks[row], block) <= 0
              && (row + 1 == count() || order.compare(block, firstBlocks[row + 1]) < 0);
      if (!same) {
        int found = IntArrays.binarySearch(firstBlocks, block, order);
        row = found >= 0 ? found : Math.max(0, -found - 2);
      }
      rowOf[block] = (char) row;
    }
  }

  public int count() {
    return firstBlocks.length;
  }

  public int firstBlock(int row) {
    return firstBlocks[row];
  }

  int of(int block) {
    return rowOf[block];
  }

  /** This many numbers spread from 0 up to {@code end}. */
  private static int[] evenly(int count, int end) {
    return IntStream.range(0, count).map(i -> (int) ((long) i * end / count)).toArray();
  }
}
