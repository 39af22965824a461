package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.event.MappedSpan;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.MappedRange;
import dev.iotrail.agent.internal.kernel.PageCache;
import dev.iotrail.agent.internal.kernel.PageCache.Pages;
import dev.iotrail.agent.internal.kernel.PageCache.ReadAheadAdvice;
import dev.iotrail.agent.internal.kernel.Stat;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Hints through a mapping, whose descriptor may be long closed. */
public final class MappingTarget extends HintTarget {
  private static final int PAGES_PER_QUESTION = 4096;

  private final long start;
  private final long inode;
  private final long firstBlock;
  private final long endBlock;
  private final boolean pagesOut;

  /** Exists as long as Linux has exactly this range as one mapping of a file. */
  private final FileName listing;

  private ReadAheadAdvice given = ReadAheadAdvice.NORMAL;

  /**
   * With {@code pagesOut}, Linux tells this process which of its pages are resident, and drops
   * them.
   */
  public MappingTarget(
      MappedSpan span, long inode, boolean pagesOut, int blocksPerFetch, HintCounts counts) {
    super(blocksPerFetch, counts);
    this.start = span.start();
    this.inode = inode;
    this.firstBlock = Blocks.at(span.offset());
    this.endBlock = firstBlock + Blocks.covering(span.end() - start);
    this.pagesOut = pagesOut;
    this.listing =
        FileName.of(
            "/proc/self/map_files/"
                + Long.toHexString(start)
                + "-"
                + Long.toHexString(address(endBlock)));
  }

  @Override
  public boolean isMapping() {
    return true;
  }

  /** Only ever for the whole mapping: parts with advice of their own exhaust vm.max_map_count. */
  @Override
  synchronized void setReadAhead(boolean on) {
    if (!isAdvised()) {
      given = on ? ReadAheadAdvice.NORMAL : ReadAheadAdvice.RANDOM;
      PageCache.adviseAt(start, address(endBlock) - start, given);
    }
  }

  @Override
  void fetchPiece(long from, long to) {
    long first = Math.max(from, firstBlock);
    long end = Math.min(to, endBlock);
    if (first < end) {
      PageCache.fetchAt(address(first), Blocks.start(end - first));
    }
  }

  @Override
  void dropPages(long from, long to) {
    long end = Math.min(to, endBlock);
    for (long first = Math.max(from, firstBlock);
        pagesOut && first < end;
        first += PAGES_PER_QUESTION) {
      BitSet resident = resident(first, end);
      for (int run = resident.nextSetBit(0); run >= 0; ) {
        int after = resident.nextClearBit(run);
        PageCache.dropAt(address(first + run), Blocks.start(after - run));
        counts.dropHints.increment();
        run = resident.nextSetBit(after);
      }
    }
  }

  /** Dropping a mapped page never writes it, so none counts as unwritten. */
  @Override
  @Nullable Pages countPages(long from, long to) {
    if (!pagesOut) {
      return null;
    }
    long cached = 0;
    long end = Math.min(to, endBlock);
    for (long first = Math.max(from, firstBlock); first < end; first += PAGES_PER_QUESTION) {
      cached += resident(first, end).cardinality();
    }
    return new Pages(cached, 0);
  }

  /**
   * Linux lists a mapping's advice only in {@code smaps}, which walks every page of the heap. But
   * it splits a mapping whose first page is given other advice than the rest has, and joins it
   * again when they agree.
   */
  @Override
  synchronized boolean isAdvised() {
    if (!isWhole()) {
      return true;
    }
    if (endBlock - firstBlock == 1 || agrees(given)) {
      return false;
    }
    for (ReadAheadAdvice theirs : ReadAheadAdvice.values()) {
      if (agrees(theirs)) {
        break;
      }
    }
    return true;
  }

  /** One that has gone is not whole, so {@link #isAdvised} keeps hints from it. */
  @Override
  boolean isSameFile() {
    return true;
  }

  /** The application has advised a part of it, or Linux has joined it to a neighbour. */
  @Override
  synchronized void restoreParts() {
    if (given != ReadAheadAdvice.RANDOM || isWhole()) {
      return;
    }
    try (BufferedReader lines =
        Files.newBufferedReader(Path.of("/proc/self/smaps"), StandardCharsets.ISO_8859_1)) {
      MappedRange part = null;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!Character.isUpperCase(line.charAt(0))) {
          part = MappedRange.parse(line);
        } else if (line.startsWith("VmFlags:")
            && line.contains(" rr")
            && part != null
            && isOwn(part)) {
          long from = Math.max(start, part.start());
          PageCache.adviseAt(
              from, Math.min(address(endBlock), part.end()) - from, ReadAheadAdvice.NORMAL);
        }
      }
    } catch (IOException noDescriptorLeft) {
      // Those parts stay without read-ahead.
    }
  }

  private boolean isOwn(MappedRange part) {
    return part.inode() == inode && part.end() > start && part.start() < address(endBlock);
  }

  private boolean agrees(ReadAheadAdvice advice) {
    PageCache.adviseAt(start, Blocks.SIZE, advice);
    return isWhole();
  }

  private boolean isWhole() {
    return Stat.of(listing, false) != null;
  }

  private BitSet resident(long first, long end) {
    return PageCache.residentAt(address(first), (int) Math.min(PAGES_PER_QUESTION, end - first));
  }

  private long address(long block) {
    return start + Blocks.start(block - firstBlock);
  }
}
