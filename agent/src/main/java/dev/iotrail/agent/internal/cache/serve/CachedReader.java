package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.FileFreshness;
import dev.iotrail.agent.internal.cache.freshness.FileStamp;
import dev.iotrail.agent.internal.cache.freshness.FileView;
import dev.iotrail.agent.internal.cache.freshness.InFlightRange;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.TransferBuffer;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.event.Descriptor;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.HitSource;
import dev.iotrail.agent.internal.kernel.FileStatus;
import java.io.FileDescriptor;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves one descriptor's reads: from the frames where it can, and from the file for the rest. */
final class CachedReader implements HitSource {
  /** The cache does not answer this read, so the kernel must. */
  static final int PASS = -1;

  /** Linux cuts a longer read short. */
  private static final int LONGEST = 0x7ffff000;

  /** A file whose reads keep failing, or belie its size as those in /sys do, is left alone. */
  private static final int MOST_FAILURES = 16;

  final FileEntry entry;
  final int id;

  private final BlockCache cache;
  private final FileFreshness freshness;
  private final Descriptor descriptor;
  private final ScanWindow scan = new ScanWindow();
  private int failuresInARow;

  CachedReader(
      BlockCache cache, FileFreshness freshness, FileEntry entry, Descriptor descriptor, int id) {
    this.cache = cache;
    this.freshness = freshness;
    this.entry = entry;
    this.descriptor = descriptor;
    this.id = id;
  }

  static FileStamp stamp(FileStatus status) {
    return new FileStamp(status.size(), status.changedNanos(), status.modifiedNanos());
  }

  @Override
  public int hit(long offset, int length, @Nullable Object base, long address, Contexts contexts) {
    long end = offset + length;
    FileView view = length > LONGEST || end < 0 ? null : freshness.viewFor(offset, end);
    if (view == null || freshness.changing(offset, end)) {
      return MISS;
    }
    int count = (int) Math.min(length, view.size() - offset);
    ReadStripe stripe = cache.stripe();
    int done = stripe.serve(this, view.content(), offset, count, base, address);
    if (done == ReadStripe.NEEDS_CONTEXT) {
      stripe.served(this, view.content(), offset, count, contexts.current());
      return count;
    }
    return done == count ? count : MISS;
  }

  /**
   * Returns the count, 0 at the end of the file, or {@link #PASS}. Unless it passes, it has counted
   * the read.
   */
  int read(FileEvent event, @Nullable Object base, long address, int length) {
    FileDescriptor fd = Objects.requireNonNull(event.descriptor);
    long offset = event.offset;
    long end = offset + length;
    if (length <= 0 || length > LONGEST || end < 0 || failuresInARow >= MOST_FAILURES) {
      return PASS;
    }
    FileView view = freshness.viewFor(offset, end);
    if (view == null) {
      view = freshness.check(descriptor.name().path(), new Fstat(descriptor, fd));
      // Files in /proc have bytes, but a size of 0.
      if (view == null || !view.knowsEnd(end) || view.size() == 0) {
        return PASS;
      }
    }
    if (freshness.changing(offset, end)) {
      return PASS;
    }
    if (offset >= view.size()) {
      return 0;
    }
    int count = (int) Math.min(length, view.size() - offset);
    ReadRequest request = new ReadRequest(view.content(), offset, count, base, address);
    if (cache.settings.verifying()) {
      return verified(fd, view, request, length, event);
    }
    return serve(fd, request, event) ? count : PASS;
  }

  @SuppressWarnings("ReferenceEquality") // Each change of size makes a new view.
  private int verified(
      FileDescriptor fd, FileView view, ReadRequest request, int wanted, FileEvent event) {
    InFlightRange range = freshness.beginFill(request.offset(), request.offset() + wanted);
    try {
      // An append that ended before the range began would look like a difference.
      return freshness.view() == view && serve(fd, request, event)
          ? new Verifier(cache, freshness, descriptor, fd).compare(request, wanted, range)
          : PASS;
    } finally {
      freshness.end(range);
    }
  }

  private boolean serve(FileDescriptor fd, ReadRequest request, FileEvent event) {
    ReadStripe stripe = cache.stripe();
    long content = request.content();
    long offset = request.offset();
    int length = request.length();
    int done = stripe.serve(this, content, offset, length, request.base(), request.address());
    if (done == ReadStripe.NEEDS_CONTEXT) {
      stripe.served(this, content, offset, length, event.context());
      return true;
    }
    if (done == length) {
      return true;
    }
    MissingRuns missing = stripe.serveAround(request, done);
    cache.store.missed(entry, offset, length, contextOfMiss(stripe, request, event), missing);
    long scanEnd = widenForScan(missing, request);
    for (int run = 0; run < missing.runs(); run++) {
      if (!fetch(fd, request, missing.start(run), missing.length(run), scanEnd)) {
        failuresInARow++;
        freshness.doubt();
        return false;
      }
    }
    if (failuresInARow != 0) {
      failuresInARow = 0;
    }
    return true;
  }

  private @Nullable CallSite contextOfMiss(
      ReadStripe stripe, ReadRequest request, FileEvent event) {
    if (cache.settings.recording()) {
      return event.context();
    }
    if (!cache.settings.usesContexts()) {
      return null;
    }
    ContextSampler sampler = stripe.sampler(this);
    CallSite guess = sampler.next(request.offset(), request.end());
    return guess != null && sampler.holdsForMiss() ? guess : sampler.learn(event.context(), false);
  }

  /**
   * Adds the blocks that a scan is about to read. Returns where they end, or 0 if there are none.
   */
  private long widenForScan(MissingRuns missing, ReadRequest request) {
    // With O_DIRECT the application has chosen to read no more than it asks for.
    if (cache.settings.readsAhead() || descriptor.mode().direct()) {
      return 0;
    }
    long end = Blocks.covering(request.end());
    int beyond = scan.blocksBeyond(Blocks.at(missing.start(0)), end);
    if (beyond == 0 || missing.end(missing.runs() - 1) != Blocks.start(end)) {
      return 0;
    }
    long last = Math.min(end + beyond, Blocks.covering(freshness.view().size()));
    for (long position = end; position < last; position++) {
      missing.accept(position);
    }
    return Blocks.start(last);
  }

  /** Reads whole blocks, gives the request its part of them, and offers them to the store. */
  private boolean fetch(
      FileDescriptor fd, ReadRequest request, long start, int length, long scanEnd) {
    long from = Math.max(start, request.offset());
    long to = Math.min(start + length, request.end());
    InFlightRange range = freshness.beginFill(start, start + length);
    try (TransferBuffer blocks = cache.buffers.borrow(length)) {
      int count = descriptor.readAt(fd, blocks.address(), length, start);
      if (from < to) {
        if (start + count < to) {
          return false;
        }
        long target = request.address() + (from - request.offset());
        RawMemory.copyOut(blocks.address() + (from - start), request.base(), target, to - from);
      }
      keep(range, request, start, blocks.address(), count, scanEnd);
      return true;
    } finally {
      freshness.end(range);
    }
  }

  private void keep(
      InFlightRange range, ReadRequest request, long start, long address, int count, long scanEnd) {
    long content = request.content();
    synchronized (freshness) {
      // No frame holds a byte past the known size, so an append need drop nothing.
      int known = (int) Math.max(0, Math.min(count, freshness.view().size() - start));
      if (known > 0 && freshness.intact(range, content)) {
        freshness.willKeep();
        cache.store.keep(entry, content, start, address, known, request.end(), scanEnd);
      }
    }
  }

  private record Fstat(Descriptor descriptor, FileDescriptor fd)
      implements Supplier<@Nullable FileStamp> {
    @Override
    public @Nullable FileStamp get() {
      FileStatus status = descriptor.status(fd);
      return status == null ? null : stamp(status);
    }
  }
}
