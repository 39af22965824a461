package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.FileFreshness;
import dev.iotrail.agent.internal.cache.freshness.FileStamp;
import dev.iotrail.agent.internal.cache.freshness.FileView;
import dev.iotrail.agent.internal.cache.freshness.InFlightRange;
import dev.iotrail.agent.internal.cache.memory.TransferBuffer;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.Descriptor;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.kernel.FileStatus;
import java.io.FileDescriptor;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves one descriptor's reads: from the frames where it can, and from the file for the rest. */
final class CachedReader {
  /** The cache does not answer this read, so the kernel must. */
  static final int PASS = -1;

  /** Linux cuts a longer read short. */
  private static final int LONGEST = 0x7ffff000;

  /** A file whose reads keep failing, or belie its size as those in /sys do, is left alone. */
  private static final int MOST_FAILURES = 16;

  final FileEntry entry;

  private final BlockCache cache;
  private final FileFreshness freshness;
  private final Descriptor descriptor;
  private final int id;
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
    boolean exact = cache.settings.recording();
    ContextSampler sampler = !exact && cache.settings.usesContexts() ? stripe.sampler(id) : null;
    CallSite guessed = sampler == null ? null : sampler.next(request.offset(), request.end());
    CallSite site =
        sampler == null
            ? exact ? event.context() : null
            : guessed != null ? guessed : sampler.learn(event.context(), stripe.calm());
    int done = stripe.serve(request, entry, site);
    if (done == request.length()) {
      return true;
    }
    MissingRuns missing = stripe.serveAround(request, done);
    if (sampler != null && guessed != null && !sampler.holdsForMiss()) {
      site = sampler.learn(event.context(), false);
    }
    cache.store.missed(entry, request.offset(), request.length(), site, missing);
    for (int run = 0; run < missing.runs(); run++) {
      if (!fetch(fd, request, missing.start(run), missing.length(run))) {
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

  /** Reads whole blocks, gives the request its part of them, and offers them to the store. */
  private boolean fetch(FileDescriptor fd, ReadRequest request, long start, int length) {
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
      keep(range, request.content(), start, blocks.address(), count);
      return true;
    } finally {
      freshness.end(range);
    }
  }

  private void keep(InFlightRange range, long content, long start, long address, int count) {
    synchronized (freshness) {
      // No frame holds a byte past the known size, so an append need drop nothing.
      int known = (int) Math.max(0, Math.min(count, freshness.view().size() - start));
      if (known > 0 && freshness.intact(range, content)) {
        freshness.willKeep();
        cache.store.keep(entry, content, start, address, known);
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
