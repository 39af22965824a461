package dev.iotrail.analysis.internal.picture;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;

/**
 * Counts references by time, row and colour, in a sparse grid that coarsens whenever it has too
 * many cells. Scans and loops stay sharp, since they fill few cells; noise gets blurred. Each cell
 * also has a label: that of most of its references, if any has a majority.
 */
public final class DensityGrid {
  private static final int MOST_CELLS = 400_000;
  private static final int MOST_COLUMNS = 1 << 14;
  static final int COLOUR_BITS = 15;
  private static final int COLUMN_BITS = 14 + COLOUR_BITS;

  private final long references;
  private final int rows;
  private int timeShift;
  private int rowShift;

  /** The finished cells in rising order, each as its column, row and colour in one number. */
  private LongArrayList cells = new LongArrayList();

  private LongArrayList counts = new LongArrayList();
  private LongArrayList labels = new LongArrayList();
  private final OpenColumn open = new OpenColumn();
  private long openColumn;

  DensityGrid(long references, int rows) {
    this.references = references;
    this.rows = rows;
    while ((references - 1) >> timeShift >= MOST_COLUMNS) {
      timeShift++;
    }
  }

  /** Times must not fall. A colour has 15 bits, and a label is two numbers of 32 bits. */
  void add(long time, int row, int colour, long label) {
    if (time >> timeShift != openColumn) {
      closeColumn();
      coarsenTo(MOST_CELLS);
      if (time >> timeShift == openColumn) {
        reopenColumn();
      }
    }
    put(time >> timeShift, row >> rowShift, colour, 1, label);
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
   * Coarsens to this share of the usual size and returns the cells, deflated. Each is four
   * variable-length integers: the step from the previous cell, the count, and for each half of the
   * label its change, doubled, and made odd if it is a fall.
   */
  public byte[] finish(double share) {
    closeColumn();
    coarsenTo((int) Math.max(1000, share * MOST_CELLS));
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    for (int i = 0; i < cells.size(); i++) {
      writeNumber(cells.getLong(i) - (i == 0 ? 0 : cells.getLong(i - 1)), plain);
      writeNumber(counts.getLong(i), plain);
      long label = labels.getLong(i);
      long before = i == 0 ? 0 : labels.getLong(i - 1);
      writeChange((label >> Integer.SIZE) - (before >> Integer.SIZE), plain);
      writeChange((long) (int) label - (int) before, plain);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      plain.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  private void put(long column, int row, int colour, long count, long label) {
    if (column != openColumn) {
      closeColumn();
      openColumn = column;
    }
    open.add(row << COLOUR_BITS | colour, count, label);
  }

  private void closeColumn() {
    open.drain(
        (key, count, label) -> {
          cells.add(openColumn << COLUMN_BITS | key);
          counts.add(count);
          labels.add(label);
        });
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
      LongArrayList fineLabels = labels;
      cells = new LongArrayList();
      counts = new LongArrayList();
      labels = new LongArrayList();
      for (int i = 0; i < fine.size(); i++) {
        long cell = fine.getLong(i);
        int row = (int) (cell & ((1 << COLUMN_BITS) - 1)) >> COLOUR_BITS;
        int colour = (int) (cell & ((1 << COLOUR_BITS) - 1));
        put(
            cell >> COLUMN_BITS >> wider,
            row >> higher,
            colour,
            fineCounts.getLong(i),
            fineLabels.getLong(i));
      }
      closeColumn();
    }
  }

  /** After coarsening, the next reference may fall in the column that was just closed. */
  private void reopenColumn() {
    while (!cells.isEmpty() && cells.getLong(cells.size() - 1) >> COLUMN_BITS == openColumn) {
      int key = (int) (cells.removeLong(cells.size() - 1) & ((1 << COLUMN_BITS) - 1));
      open.add(key, counts.removeLong(cells.size()), labels.removeLong(cells.size()));
    }
  }

  private static void writeChange(long change, ByteArrayOutputStream out) {
    writeNumber(2 * Math.abs(change) + (change < 0 ? 1 : 0), out);
  }

  private static void writeNumber(long value, ByteArrayOutputStream out) {
    long rest = value;
    for (; rest >= 0x80; rest >>= 7) {
      out.write((int) (rest & 0x7f) | 0x80);
    }
    out.write((int) rest);
  }
}
