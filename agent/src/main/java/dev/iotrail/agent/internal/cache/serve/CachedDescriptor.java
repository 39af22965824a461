package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.FileFreshness;
import dev.iotrail.agent.internal.cache.memory.TransferBuffer;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.event.Descriptor;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.HitSource;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.event.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The cache's side of one descriptor: its reads, if they are served, and its changes to the file.
 */
final class CachedDescriptor implements EventConsumer {
  private final BlockCache cache;
  private final FileFreshness freshness;
  private final Descriptor descriptor;
  private final @Nullable CachedReader reader;

  CachedDescriptor(
      BlockCache cache,
      FileFreshness freshness,
      Descriptor descriptor,
      @Nullable CachedReader reader) {
    this.cache = cache;
    this.freshness = freshness;
    this.descriptor = descriptor;
    this.reader = reader;
  }

  @Override
  public Needs needs() {
    return cache.needs();
  }

  @Override
  public @Nullable HitSource hits() {
    return cache.settings.verifying() ? null : reader;
  }

  @Override
  public void before(FileEvent event) {
    if (event.operation == Operation.READ) {
      answer(event);
    } else if (event.operation == Operation.WRITE) {
      boolean appends =
          descriptor.mode().appends() && !descriptor.mode().adopted() && event.included;
      FileEntry entry = reader == null || event.vectored ? null : reader.entry;
      freshness.writesThrough(event.descriptor);
      event.completion = new CachedWrite(cache, freshness, entry, event, appends);
    } else if (event.operation == Operation.MAP_WRITABLE) {
      cache.mappings.begin(freshness, event);
    }
  }

  @Override
  public void after(FileEvent event) {
    if (event.answered) {
      return;
    }
    if (event.operation == Operation.TRUNCATE) {
      CachedWrite.truncated(cache, freshness, event.length);
    } else if (event.operation == Operation.LOCK
        || (event.operation == Operation.WRITE && event.completion == null)) {
      freshness.doubt();
    }
    cache.count(event);
  }

  @Override
  public boolean reaches(long offset) {
    return reader != null && offset >= 0 && offset <= freshness.view().size();
  }

  private void answer(FileEvent read) {
    if (reader == null || read.offset < 0) {
      return;
    }
    int count =
        read.vectored
            ? scatter(reader, read)
            : reader.read(
                read,
                read.bytes,
                RawMemory.offsetOf(read.bytes, read.address),
                (int) read.requested);
    if (count != CachedReader.PASS) {
      read.length = count;
      read.answered = true;
    }
  }

  private int scatter(CachedReader from, FileEvent read) {
    IoVector targets = new IoVector(read.address, (int) read.requested);
    long length = targets.length();
    // The JDK leaves the alignment of these buffers to the kernel, whose verdict it must stay.
    if (length > TransferBuffer.LARGEST || (descriptor.mode().direct() && !targets.isAligned())) {
      return CachedReader.PASS;
    }
    try (TransferBuffer whole = cache.buffers.borrow((int) length)) {
      int count = from.read(read, null, whole.address(), (int) length);
      targets.fill(whole.address(), count);
      return count;
    }
  }
}
