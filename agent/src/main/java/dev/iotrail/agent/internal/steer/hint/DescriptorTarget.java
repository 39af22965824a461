package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.event.BorrowedDescriptor;
import dev.iotrail.agent.internal.event.BorrowedDescriptor.Lease;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.PageCache;
import dev.iotrail.agent.internal.kernel.PageCache.Pages;
import dev.iotrail.agent.internal.kernel.PageCache.ReadAheadAdvice;
import dev.iotrail.agent.internal.kernel.Stat;
import org.jspecify.annotations.Nullable;

/** Hints through a descriptor. */
final class DescriptorTarget extends HintTarget {
  private final BorrowedDescriptor descriptor;
  private final FileIdentity file;

  DescriptorTarget(
      BorrowedDescriptor descriptor, FileIdentity file, int blocksPerFetch, HintCounts counts) {
    super(blocksPerFetch, counts);
    this.descriptor = descriptor;
    this.file = file;
  }

  @Override
  public boolean isMapping() {
    return false;
  }

  @Override
  boolean keepsReadAhead() {
    return descriptor.hasOwnReadAhead();
  }

  @Override
  void setReadAhead(boolean on) {
    try (Lease lease = descriptor.lease()) {
      PageCache.advise(lease.number(), on ? ReadAheadAdvice.NORMAL : ReadAheadAdvice.RANDOM);
    }
  }

  @Override
  void fetchPiece(long from, long to) {
    try (Lease lease = descriptor.lease()) {
      PageCache.fetch(lease.number(), Blocks.start(from), Blocks.start(to - from));
    }
  }

  @Override
  void dropPages(long from, long to) {
    try (Lease lease = descriptor.lease()) {
      PageCache.drop(lease.number(), Blocks.start(from), Blocks.start(to - from));
    }
    counts.dropHints.increment();
  }

  @Override
  @Nullable Pages countPages(long from, long to) {
    try (Lease lease = descriptor.lease()) {
      return PageCache.pagesOf(lease.number(), Blocks.start(from), Blocks.start(to - from));
    }
  }

  /** Linux does not say what advice a descriptor has had. */
  @Override
  boolean isAdvised() {
    return false;
  }

  @Override
  boolean isSameFile() {
    try (Lease lease = descriptor.lease()) {
      int number = lease.number();
      FileStatus status = number < 0 ? null : Stat.ofDescriptor(number);
      return status != null && status.inode() == file.inode() && status.device() == file.device();
    }
  }
}
