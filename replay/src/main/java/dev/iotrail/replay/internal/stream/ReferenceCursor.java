package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.FutureReference;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks a block stream from its start, and is itself the reference that it stands on. */
public final class ReferenceCursor implements FutureReference {
  /** Hears of an invalidated range, before the cursor steps over the trace's own blocks in it. */
  @FunctionalInterface
  public interface RangeListener {
    /** The range has {@code blocks} blocks, or is {@code ReferenceRules.TO_END}. */
    void invalidated(int file, long start, long blocks);
  }

  private final WordLog log;
  private final BlockTable table;
  private final List<Long> extents;
  private final long[] lengths;
  private final NextUses.@Nullable Reader nextUses;
  private final int[] spare;
  private @Nullable RangeListener rangeListener;

  private int[] page;
  private int pageNumber;
  private int at;
  private int end;

  private int word;
  private long index = -1;
  private long nextUse;
  private int context;
  private int process;
  private boolean writing;
  private long computeNanos;
  private long afterOpenIndex = -1;
  private long highBits;
  private int namedFile;
  private long rangeStart;

  ReferenceCursor(
      WordLog log, BlockTable table, List<Long> extents, NextUses.@Nullable Reader nextUses) {
    this.log = log;
    this.table = table;
    this.extents = extents;
    this.lengths = new long[extents.size()];
    this.nextUses = nextUses;
    this.spare = log.newPage();
    this.page = spare;
  }

  /** Steps to the next reference or invalidation. Returns false at the end. */
  public boolean next() {
    while (at < end || turnPage()) {
      word = page[at++];
      if (word >= 0) {
        index++;
        if (nextUses != null) {
          nextUse = nextUses.next();
        }
        return true;
      }
      if (WordLayout.isInvalidation(word)) {
        return true;
      }
      control();
    }
    return false;
  }

  public ReferenceBatch newBatch() {
    return new ReferenceBatch(table);
  }

  /**
   * Steps over as many references as the batch holds, and puts them in it. It stops before an
   * invalidation, so the batch is empty if one of those or the end comes next.
   */
  public void fill(ReferenceBatch batch) {
    int count = 0;
    while (count < ReferenceBatch.MOST && (at < end || turnPage())) {
      if (page[at] >= 0) {
        count += copyReferences(batch, count);
      } else if (WordLayout.isInvalidation(page[at])) {
        break;
      } else {
        word = page[at++];
        control();
      }
    }
    for (int i = 0; nextUses != null && i < count; i++) {
      batch.nextUses[i] = nextUses.next();
    }
    batch.firstIndex = index + 1;
    batch.count = count;
    index += count;
  }

  /** Whether this step invalidates the block. Then only its number, file and position are valid. */
  public boolean invalidation() {
    return word < 0;
  }

  @Override
  public int block() {
    return word & WordLayout.BLOCK_MASK;
  }

  @Override
  public int file() {
    return table.file(block());
  }

  @Override
  public long position() {
    return table.position(block());
  }

  @Override
  public int context() {
    return context;
  }

  @Override
  public int process() {
    return process;
  }

  @Override
  public long nextUse() {
    return nextUse;
  }

  /** The reference's place among the trace's references, from 0. */
  public long index() {
    return index;
  }

  public boolean write() {
    return writing;
  }

  /** Whether the file's previous reference named this block, with no open in between. */
  public boolean sameAsPrevious() {
    return (word & WordLayout.SAME_AS_PREVIOUS) != 0;
  }

  /** Whether this is the last block of its read or write. */
  public boolean endsCall() {
    return (word & WordLayout.MORE) == 0;
  }

  /** Whether this is the first block of its file's first read since an open. */
  public boolean afterOpen() {
    return index == afterOpenIndex;
  }

  /** For a read, the file's length in blocks; if the trace does not say, as far as it ever goes. */
  public long fileBlocks() {
    int file = file();
    return lengths[file] == 0 ? extents.get(file) : lengths[file];
  }

  /** For a read, the trace's time outside read calls until it began. */
  public long computeNanos() {
    return computeNanos;
  }

  public void onInvalidatedRange(RangeListener listener) {
    rangeListener = listener;
  }

  /** Copies up to the next word that is no reference, and returns how many that were. */
  private int copyReferences(ReferenceBatch batch, int place) {
    int most = Math.min(end - at, ReferenceBatch.MOST - place);
    int length = 1;
    while (length < most && page[at + length] >= 0) {
      length++;
    }
    System.arraycopy(page, at, batch.words, place, length);
    Arrays.fill(batch.contexts, place, place + length, context);
    Arrays.fill(batch.processes, place, place + length, process);
    at += length;
    return length;
  }

  private boolean turnPage() {
    if (pageNumber == log.pageCount()) {
      return false;
    }
    page = log.page(pageNumber, spare);
    at = 0;
    end = log.wordsIn(pageNumber++);
    return end > 0;
  }

  private void control() {
    long value = (highBits << WordLayout.VALUE_BITS) | (word & WordLayout.VALUE_MASK);
    highBits = 0;
    switch (WordLayout.op(word)) {
      case WordLayout.HIGH_BITS -> highBits = value;
      case WordLayout.CONTEXT -> context = (int) value;
      case WordLayout.PROCESS -> process = (int) value;
      case WordLayout.WRITING -> writing = value != 0;
      case WordLayout.COMPUTE -> computeNanos += value;
      case WordLayout.AFTER_OPEN -> afterOpenIndex = index + 1;
      case WordLayout.FILE -> namedFile = (int) value;
      case WordLayout.FILE_BLOCKS -> lengths[namedFile] = value;
      case WordLayout.RANGE_START -> rangeStart = value;
      case WordLayout.RANGE_BLOCKS -> {
        if (rangeListener != null) {
          rangeListener.invalidated(namedFile, rangeStart, value);
        }
      }
      default -> throw new IllegalStateException("unknown word " + Integer.toHexString(word));
    }
  }
}
