package dev.iotrail.agent.internal.mapped;

import static dev.iotrail.agent.internal.weave.PageTable.PAGE_SHIFT;

import dev.iotrail.agent.internal.context.DistinctCount;
import dev.iotrail.agent.internal.context.Hashes;
import dev.iotrail.agent.internal.descriptor.RenameListener;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.MappedRange;
import dev.iotrail.agent.internal.weave.PageTable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes events of the loads and stores through mappings of included files.
 *
 * <p>Each page is recorded once in a <em>window</em>, which ends after a number of recorded pages.
 * So the trace lacks only references that even a cache of that many pages would hit.
 */
public final class MappedAccess implements RenameListener {
  /** As the size of a window: it follows the distinct pages touched so far. */
  public static final int AUTO = 0;

  private static final int PAGES_PER_WINDOW_PAGE = 40;

  /** Counting every page would cost each event a miss in the processor's cache. */
  private static final int PAGES_PER_COUNTED_PAGE = 16;

  private static final int SMALLEST_WINDOW = 16;
  private static final int LARGEST_WINDOW = 4096;

  /** Or a few hot pages would vanish from the trace for as long as no others are touched. */
  private static final long LONGEST_WINDOW_NANOS = 100_000_000;

  private final EventDispatcher events;
  private final MappingTable mappings = new MappingTable();
  private final RecentPages loaded;
  private final RecentPages stored;
  private final MappedRegions regions;
  private final int fixedWindow;
  private final AtomicLong mappingsMade = new AtomicLong();

  private long rangesUnmapped;
  private volatile boolean regionsAreStale = true;

  // None of these needs to be exact, so threads may race.
  private @Nullable DistinctCount touched;
  private long distinctPages;
  private long pagesInWindow;
  private long windowBegan = System.nanoTime();

  public MappedAccess(EventDispatcher events, PageTable.Arrays woven, int window) {
    this.events = events;
    this.loaded = new RecentPages(woven.loadPages());
    this.stored = new RecentPages(woven.storePages());
    this.regions = new MappedRegions(woven.regions());
    this.fixedWindow = window;
  }

  /** Takes a new mapping, whose first byte is the file's at {@code offset}. */
  public synchronized void mapped(long address, long length, NamedFile file, long offset) {
    long end = address + length;
    Mapping mapping = new Mapping(address, end, offset, file, mappingsMade.incrementAndGet());
    regions.add(mapping);
    mappings.replace(address, end, mapping);
    // The tables may know these addresses as other memory.
    endWindow();
  }

  /** Takes addresses that are about to be unmapped, and so may soon be anything. */
  public synchronized void unmapped(long address, long length) {
    rangesUnmapped++;
    if (mappings.replace(address, address + length, null)) {
      regionsAreStale = true;
      endWindow();
    }
  }

  @Override
  public void rename(String from, String to) {
    for (Mapping mapping : mappings.all()) {
      mapping.rename(from, to);
    }
  }

  /** Ends the window if it is old. Called now and then. */
  public void tick() {
    if (regionsAreStale) {
      clearRegions();
    }
    if (pagesInWindow > 0 && System.nanoTime() - windowBegan > LONGEST_WINDOW_NANOS) {
      endWindow();
    }
  }

  /** Precedes an access that the woven code's table did not pass. Null if it makes no event. */
  public @Nullable ObjLongConsumer<@Nullable Object> begin(
      long address, long bytes, boolean store) {
    RecentPages recent = store ? stored : loaded;
    long first = address >>> PAGE_SHIFT;
    if (bytes <= 0) {
      return null;
    }
    // Most calls are for a page that has only lost its place in the woven code's table.
    long last = (address + bytes - 1) >>> PAGE_SHIFT;
    boolean known = last - first <= 1 && recent.has(first) && recent.has(last);
    Mapping mapping = known || !events.isActive() ? null : mappings.at(address);
    if (mapping == null) {
      recent.pass(first);
      return null;
    }
    events.catchUp();
    Access access = new Access(mapping, address, bytes, store);
    if (events.needs.steers()) {
      access.event = describe(access, bytes);
      if (access.event == null) {
        return null;
      }
      events.foresee(
          mapping.consumer(events), access.event, access.event.offset, access.event.length);
    }
    return access;
  }

  /** Precedes a hint of the application's own for the mapping at this address. */
  public void advised(long address) {
    Mapping mapping = mappings.at(address);
    if (mapping != null) {
      events.foresee(
          mapping.consumer(events), events.newEvent(Operation.ADVISE, mapping.file(), true), 0, 0);
    }
  }

  /** Precedes a {@code force} of the mapping at this address. */
  public @Nullable NamedFile fileAt(long address) {
    Mapping mapping = mappings.at(address);
    return mapping == null ? null : mapping.file();
  }

  MappingTable table() {
    return mappings;
  }

  long mappingsMade() {
    return mappingsMade.get();
  }

  synchronized long rangesUnmapped() {
    return rangesUnmapped;
  }

  /** Takes a mapping from Linux's list, unless anything was unmapped since that was read. */
  synchronized void found(MappedRange range, NamedFile file, long unmappedBefore) {
    if (rangesUnmapped == unmappedBefore && mappings.at(range.start()) == null) {
      mapped(range.start(), range.end() - range.start(), file, range.offset());
    }
  }

  /** Drops a mapping that native code has unmapped. */
  synchronized void remove(Mapping mapping) {
    if (mappings.at(mapping.start) == mapping) {
      mapping.close();
      mappings.replace(mapping.start, mapping.end, null);
      regionsAreStale = true;
      endWindow();
    }
  }

  /** The pages that are present in the mappings so far say nothing of this recording. */
  void assumeUsed() {
    for (Mapping mapping : mappings.all()) {
      mapping.used = true;
    }
  }

  /** Null if all its pages are in the window already. */
  private @Nullable FileEvent describe(Access access, long bytes) {
    Mapping mapping = access.mapping;
    RecentPages recent = access.store ? stored : loaded;
    long first = access.address >>> PAGE_SHIFT;
    long last = (Math.min(access.address + bytes, mapping.end) - 1) >>> PAGE_SHIFT;
    while (first <= last && recent.has(first)) {
      first++;
    }
    while (first <= last && recent.has(last)) {
      last--;
    }
    if (first > last) {
      return null;
    }
    long from = first << PAGE_SHIFT;
    remember(recent, mapping, first, last);
    Operation operation = access.store ? Operation.MAP_WRITE : Operation.MAP_READ;
    FileEvent event = events.newEvent(operation, mapping.file(), true);
    event.offset = mapping.offset + (from - mapping.start);
    event.length = Math.min((last + 1) << PAGE_SHIFT, mapping.end) - from;
    return event;
  }

  private void remember(RecentPages recent, Mapping mapping, long first, long last) {
    if (!mapping.used) {
      mapping.used = true;
    }
    if (touched == null) {
      touched = new DistinctCount();
    }
    long file = Hashes.add(0, mapping.file().identity().inode());
    long pageZero = (mapping.start - mapping.offset) >> PAGE_SHIFT;
    for (long page = first; page <= last; page++) {
      long hash = Hashes.add(file, page - pageZero);
      if ((hash >>> Integer.SIZE) % PAGES_PER_COUNTED_PAGE == 0) {
        distinctPages = PAGES_PER_COUNTED_PAGE * touched.add(hash);
      }
    }
    long window = window();
    if (pagesInWindow + (last - first + 1) > window) {
      endWindow();
    }
    for (long page = Math.max(first, last - window + 1); page <= last; page++) {
      recent.add(page);
      pagesInWindow++;
    }
  }

  private long window() {
    long share = distinctPages / PAGES_PER_WINDOW_PAGE;
    return fixedWindow != AUTO
        ? fixedWindow
        : Math.max(SMALLEST_WINDOW, Math.min(LARGEST_WINDOW, share));
  }

  private synchronized void clearRegions() {
    regionsAreStale = false;
    regions.keepOnly(mappings.all());
  }

  private void endWindow() {
    loaded.forget(window());
    stored.forget(window());
    pagesInWindow = 0;
    windowBegan = System.nanoTime();
  }

  /**
   * The application's own access, which is timed. The page is never touched here: it may be gone.
   */
  private final class Access implements ObjLongConsumer<@Nullable Object> {
    final Mapping mapping;
    final long address;
    final long bytes;
    final boolean store;
    final long began = events.needs.everyDetail() ? events.begin() : 0;

    /** Made beforehand for a consumer that steers. */
    @Nullable FileEvent event;

    Access(Mapping mapping, long address, long bytes, boolean store) {
      this.mapping = mapping;
      this.address = address;
      this.bytes = bytes;
      this.store = store;
    }

    /** A comparison gives the index of the byte at which it stopped; any other access, -1. */
    @Override
    public void accept(@Nullable Object unused, long stoppedAt) {
      try {
        long ended = events.needs.everyDetail() ? System.nanoTime() : began;
        FileEvent made =
            event != null ? event : describe(this, stoppedAt < 0 ? bytes : stoppedAt + 1);
        if (made != null) {
          events.send(mapping.consumer(events), made, made.offset, made.length, began, ended);
        }
      } catch (Throwable e) {
        events.failed(e);
      }
    }
  }
}
