package dev.iotrail.analysis.internal.picture;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;

/**
 * Counts references by time, row and colour, in a sparse grid that coarsens whenever it has too
 * many cells. Scans and loops stay sharp, since they fill few cells; noise gets blurred.
 */
public final class DensityGrid {
  private static final int MOST_CELLS = 400_000;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int COLOUR_BITS = 8;
  private static final int COLUMN_BITS = 14 + COLOUR_BITS;

  private final long references;
  private final int rows;
  private int timeShift;
  private int rowShift;

  /** The finished cells in rising order, each as its column, row and colour in one number. */
  private LongArrayList cells = new LongArrayList();

  private LongArrayList counts = new LongArrayList();
  private final Int2LongOpenHashMap openCells = new Int2LongOpenHashMap();
  private long openColumn;

  DensityGrid(long references, int rows) {
    this.references = references;
    this.rows = rows;
    while ((references - 1) >> timeShift >= MOST_COLUMNS) {
      timeShift++;
    }
  }

  /** Times must not fall. A colour is below 256. */
  void add(long time, int row, int colour) {
    if (time >> timeShift != openColumn) {
      closeColumn();
      coarsenTo(MOST_CELLS);
      if (time >> timeShift == openColumn) {
        reopenColumn();
      }
    }
    put(time >> timeShift, row >> rowShift, colour, 1);
  }

  /** How many references a column spans. */
  public long columnWidth() {
    return 1L << timeShift;
  }

  /** How many of the {@link BlockRows} a cell spans. */
  public int cellHeight() {
    return 1 << rowShift;
  }

  /**
   * Coarsens to this share of the usual size and returns the cells, deflated: a pair of
   * variable-length integers for each, the step from the previous cell and the count.
   */
  public byte[] finish(double share) {
    closeColumn();
    coarsenTo((int) Math.max(1000, share * MOST_CELLS));
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    for (int i = 0; i < cells.size(); i++) {
      writeNumber(cells.getLong(i) - (i == 0 ? 0 : cells.getLong(i - 1)), plain);
      writeNumber(counts.getLong(i), plain);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      plain.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private void put(long column, int row, int colour, long count) {
    if (column != openColumn) {
      closeColumn();
      openColumn = column;
    }
    openCells.addTo(row << COLOUR_BITS | colour, count);
  }

  private void closeColumn() {
    int[] keys = openCells.keySet().toIntArray();
    Arrays.sort(keys);
    for (int key : keys) {
      cells.add(openColumn << COLUMN_BITS | key);
      counts.add(openCells.get(key));
    }
    openCells.clear();
  }

  /** Halves the finer axis until the cells fit. A page is about twice as wide as it is high. */
  private void coarsenTo(int mostCells) {
    while (cells.size() > mostCells) {
      int wider = references >> timeShift > 2L * (rows >> rowShift) ? 1 : 0;
      int higher = 1 - wider;
      timeShift += wider;
      rowShift += higher;
      LongArrayList fine = cells;
      LongArrayList fineCounts = counts;
      cells = new LongArrayList();
      counts = new LongArrayList();
      for (int i = 0; i < fine.size(); i++) {
        long cell = fine.getLong(i);
        int row = (int) (cell & ((1 << COLUMN_BITS) - 1)) >> COLOUR_BITS;
        int colour = (int) (cell & ((1 << COLOUR_BITS) - 1));
        put(cell >> COLUMN_BITS >> wider, row >> higher, colour, fineCounts.getLong(i));
      }
      closeColumn();
    }
  }

  /** After coarsening, the next reference may fall in the column that was just closed. */
  private void reopenColumn() {
    while (!cells.isEmpty() && cells.getLong(cells.size() - 1) >> COLUMN_BITS == openColumn) {
      int key = (int) (cells.removeLong(cells.size() - 1) & ((1 << COLUMN_BITS) - 1));
      openCells.put(key, counts.removeLong(counts.size() - 1));
    }
  }

  private static void writeNumber(long value, ByteArrayOutputStream out) {
    long rest = value;
    for (; rest >= 0x80; rest >>= 7) {
      out.write((int) (rest & 0x7f) | 0x80);
    }
    out.write((int) rest);
  }
}
