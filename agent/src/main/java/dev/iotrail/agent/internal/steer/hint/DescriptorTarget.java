package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.event.BorrowedDescriptor;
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
    ReadAheadAdvice advice = on ? ReadAheadAdvice.NORMAL : ReadAheadAdvice.RANDOM;
    descriptor.use(number -> PageCache.advise(number, advice));
  }

  @Override
  void fetchPiece(long from, long to) {
    descriptor.use(number -> PageCache.fetch(number, Blocks.start(from), Blocks.start(to - from)));
  }

  @Override
  void dropPages(long from, long to) {
    descriptor.use(number -> PageCache.drop(number, Blocks.start(from), Blocks.start(to - from)));
    counts.dropHints.increment();
  }

  @Override
  @Nullable Pages countPages(long from, long to) {
    @Nullable Pages[] found = new Pages[1];
    descriptor.use(
        number ->
            found[0] = PageCache.pagesOf(number, Blocks.start(from), Blocks.start(to - from)));
    return found[0];
  }

  /** Linux does not say what advice a descriptor has had. */
  @Override
  boolean isAdvised() {
    return false;
  }

  @Override
  boolean isSameFile() {
    @Nullable FileStatus[] found = new FileStatus[1];
    descriptor.use(number -> found[0] = Stat.ofDescriptor(number));
    FileStatus status = found[0];
    return status != null && status.inode() == file.inode() && status.device() == file.device();
  }
}
