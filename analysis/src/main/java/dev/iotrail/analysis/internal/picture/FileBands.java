package dev.iotrail.analysis.internal.picture;

import dev.iotrail.replay.internal.stream.BlockTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Where each file lies on the picture's vertical axis, however small it is. */
public final class FileBands {
  /**
   * One file, or neighbours that are too many to list.
   *
   * @param row where it begins, with a fraction if it shares a row with the band below
   * @param file the number of its first file in the stream
   * @param position the lowest of that file's blocks
   */
  public record Band(double row, int file, int files, int blocks, long position) {}

  private FileBands() {}

  /**
   * Returns the bands from the bottom up. Beyond {@code most} files, small neighbours share a band,
   * unless they are {@code named}; there are then at most about twice {@code most}.
   */
  static List<Band> of(BlockTable blocks, int files, BlockRows rows, int most, IntPredicate named) {
    int[] sizes = new int[files];
    long[] lowest = new long[files];
    Arrays.fill(lowest, Long.MAX_VALUE);
    int[] rowSizes = new int[rows.count()];
    for (int block = 0; block < blocks.size(); block++) {
      int file = blocks.file(block);
      sizes[file]++;
      lowest[file] = Math.min(lowest[file], blocks.position(block));
      rowSizes[rows.of(block)]++;
    }
    int fair = files <= most ? 1 : blocks.size() / most + 1;
    IntPredicate alone = file -> sizes[file] >= fair || named.test(file);
    List<Band> bands = new ArrayList<>();
    int row = 0;
    int intoRow = 0;
    for (int next = 0; next < files; ) {
      int first = next++;
      int size = sizes[first];
      while (next < files && size < fair && !alone.test(first) && !alone.test(next)) {
        size += sizes[next++];
      }
      while (intoRow >= rowSizes[row]) {
        intoRow -= rowSizes[row++];
      }
      double start = row + (double) intoRow / rowSizes[row];
      bands.add(new Band(start, first, next - first, size, lowest[first]));
      intoRow += size;
    }
    return bands;
  }
}
