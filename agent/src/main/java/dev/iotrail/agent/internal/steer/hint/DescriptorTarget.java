package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.PageCache;
import dev.iotrail.agent.internal.kernel.PageCache.Pages;
import dev.iotrail.agent.internal.kernel.PageCache.ReadAheadAdvice;
import dev.iotrail.agent.internal.kernel.Stat;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Hints through a descriptor. It holds that only during a call, so the JDK can still close one that
 * the application has dropped, but not in the middle of a hint.
 */
public final class DescriptorTarget extends HintTarget {
  private final WeakReference<FileDescriptor> descriptor;
  private final FileIdentity file;

  public DescriptorTarget(
      FileDescriptor fd, FileIdentity file, int blocksPerFetch, HintCounts counts) {
    super(blocksPerFetch, counts);
    this.descriptor = new WeakReference<>(fd);
    this.file = file;
  }

  @Override
  public boolean isMapping() {
    return false;
  }

  @Override
  void setReadAhead(boolean on) {
    FileDescriptor fd = descriptor.get();
    try {
      PageCache.advise(number(fd), on ? ReadAheadAdvice.NORMAL : ReadAheadAdvice.RANDOM);
    } finally {
      Reference.reachabilityFence(fd);
    }
  }

  @Override
  void fetchPiece(long from, long to) {
    FileDescriptor fd = descriptor.get();
    try {
      PageCache.fetch(number(fd), Blocks.start(from), Blocks.start(to - from));
    } finally {
      Reference.reachabilityFence(fd);
    }
  }

  @Override
  void dropPages(long from, long to) {
    FileDescriptor fd = descriptor.get();
    try {
      PageCache.drop(number(fd), Blocks.start(from), Blocks.start(to - from));
    } finally {
      Reference.reachabilityFence(fd);
    }
    counts.dropHints.increment();
  }

  @Override
  @Nullable Pages countPages(long from, long to) {
    return PageCache.pagesOf(number(descriptor.get()), Blocks.start(from), Blocks.start(to - from));
  }

  /** Linux does not say what advice a descriptor has had. */
  @Override
  boolean isAdvised() {
    return false;
  }

  @Override
  boolean isSameFile() {
    int number = number(descriptor.get());
    FileStatus status = number < 0 ? null : Stat.ofDescriptor(number);
    return status != null && status.inode() == file.inode() && status.device() == file.device();
  }

  private static int number(@Nullable FileDescriptor fd) {
    return fd == null ? -1 : SystemCalls.number(fd);
  }
}
