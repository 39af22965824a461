package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import dev.iotrail.agent.internal.kernel.Stat;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import dev.iotrail.agent.internal.thread.OwnIo;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Decides which descriptors are watched, and keeps their state. It goes by the descriptor, which no
 * rename can fool.
 */
public final class WatchedFiles {
  private static final int LAST_STANDARD_STREAM = 2;
  private static final String DELETED = " (deleted)";

  public final PathFilter filter;
  public final FileIdentities identities;
  public final DescriptorTable descriptors;

  private final EventDispatcher events;
  private final long startNanos = System.nanoTime();

  /**
   * What an open descriptor was found to be.
   *
   * @param included the status of its file, if that is included
   * @param refused whether the filter refused the path, which a rename may change
   */
  private record Verdict(String path, @Nullable FileStatus included, boolean refused) {}

  public WatchedFiles(PathFilter filter, EventDispatcher events) {
    this.filter = filter;
    this.events = events;
    this.identities = new FileIdentities(new FoldCounter());
    this.descriptors = new DescriptorTable(identities);
  }

  /** The descriptor's state, or null if it is not watched. Adopts one that is new to us. */
  public @Nullable OpenFile find(FileDescriptor fd) {
    int number = SystemCalls.number(fd);
    DescriptorSlot slot = descriptors.find(fd, number);
    if (events.isActive()) {
      return slot != null ? slot.file : adopt(fd, number);
    }
    // Its offset may still lag, which only the handlers put right.
    return slot != null && slot.file != null && slot.file.isAnswerable() ? slot.file : null;
  }

  /** The same, but null also for a descriptor that is watched only for a cache's sake. */
  public @Nullable OpenFile findIncluded(FileDescriptor fd) {
    OpenFile file = find(fd);
    return file != null && file.included ? file : null;
  }

  /**
   * Takes on a descriptor that was just opened, and returns its state if it is watched.
   *
   * @param fd null for a channel's, which has no object yet
   */
  public @Nullable OpenFile opened(
      @Nullable FileDescriptor fd, int number, FileName name, OpenMode mode) {
    int[] own = OwnIo.depth();
    if (own[0] > 0) {
      descriptors.put(number, new DescriptorSlot(fd, null, null));
      return null;
    }
    // Loading a class here may run another agent's transformer, whose I/O must not lead back.
    own[0]++;
    try {
      DescriptorSlot slot = slot(judge(number, name), fd, number, mode);
      descriptors.put(number, slot);
      return slot.file;
    } finally {
      own[0]--;
    }
  }

  /** Names the file of a bare descriptor number, if it is included. */
  public @Nullable NamedFile nameOf(int number, boolean mayBeNew) {
    Verdict verdict = judge(number, null);
    return verdict.included == null
        ? null
        : new NamedFile(identities.identify(verdict.included, mayBeNew).identity, verdict.path);
  }

  /**
   * Sets every offset that lags, once the events have stopped, so that the hooks can go. It waits
   * for calls under way, however long their storage stalls, so nobody may wait for its thread.
   */
  public void settleOffsets() {
    for (DescriptorSlot slot : descriptors.all()) {
      FileDescriptor fd = slot.get();
      if (fd != null && slot.file != null && slot.file.isAnswerable()) {
        try {
          // The monitor waits out a read that is being answered, and will leave the offset behind.
          synchronized (slot.file) {
            slot.file.settle(fd);
          }
        } catch (IOException closed) {
          // Its offset no longer matters.
        }
      }
    }
  }

  /** Takes on a descriptor that was opened before the hooks, or by native code. */
  private @Nullable OpenFile adopt(FileDescriptor fd, int number) {
    try {
      int[] own = OwnIo.depth();
      if (number < 0 || own[0] > 0) {
        return null;
      }
      own[0]++;
      try {
        DescriptorSlot slot = descriptors.putIfAbsent(fd, number, adoptedSlot(fd, number));
        return slot == null ? null : slot.file;
      } finally {
        own[0]--;
      }
    } catch (Throwable e) {
      events.failedBeforeCall(e);
      return null;
    }
  }

  private DescriptorSlot adoptedSlot(FileDescriptor fd, int number) {
    if (number <= LAST_STANDARD_STREAM) {
      return new DescriptorSlot(fd, excludedWriter(number, OpenMode.adopted(false)), null);
    }
    Verdict verdict = judge(number, null);
    // Who opened it is unknown, but a jar that stays open is a class loader's.
    if (verdict.included != null
        && verdict.path.endsWith(".jar")
        && !filter.acceptsClassLoading()) {
      return new DescriptorSlot(fd, null, null);
    }
    return slot(verdict, fd, number, OpenMode.adopted(SystemCalls.appends(fd)));
  }

  /** {@code openedAs} is the name that the application gave, if it is known. */
  private Verdict judge(int number, @Nullable FileName openedAs) {
    FileName real = FileName.ofDescriptor(number);
    if (real == null) {
      return new Verdict("", null, false);
    }
    String path = real.text();
    if (path.endsWith(DELETED) && Stat.of(real, false) == null) {
      path = path.substring(0, path.length() - DELETED.length());
    }
    if (!filter.accepts(path, openedAs == null ? path : openedAs.text())) {
      return new Verdict(path, null, true);
    }
    FileStatus status = Stat.ofDescriptor(number);
    boolean included =
        status != null
            && status.isRegular()
            && (filter.acceptsClassLoading() || !events.contexts.isLoadingClasses());
    return new Verdict(path, included ? status : null, false);
  }

  private DescriptorSlot slot(
      Verdict verdict, @Nullable FileDescriptor fd, int number, OpenMode mode) {
    if (verdict.included == null) {
      return new DescriptorSlot(
          fd, excludedWriter(number, mode), verdict.refused ? verdict.path : null);
    }
    KnownFile known = identities.open(verdict.included, mode.creates());
    OpenFile file = new OpenFile(events, known, verdict.path, verdict.included, mode, startNanos);
    return new DescriptorSlot(fd, file, null);
  }

  /** Through another link, or after a rename, it may write to a file that is cached. */
  private @Nullable OpenFile excludedWriter(int number, OpenMode mode) {
    FileStatus status =
        mode.writes() && events.needs.answersReads() ? Stat.ofDescriptor(number) : null;
    return status == null || !status.isRegular()
        ? null
        : new OpenFile(events, null, "", status, mode, startNanos);
  }

  private final class FoldCounter implements Runnable {
    @Override
    public void run() {
      events.foldedFile();
    }
  }
}
