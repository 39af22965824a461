package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import dev.iotrail.agent.internal.kernel.Stat;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import dev.iotrail.agent.internal.thread.OwnIo;
import dev.iotrail.trace.internal.UnrecordedIo.Reason;
import java.io.FileDescriptor;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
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
  private final NameVerdicts names;
  private final @Nullable UnrecordedFiles unrecorded;
  private final List<RenameListener> renameListeners = new CopyOnWriteArrayList<>();
  private final long startNanos = System.nanoTime();

  /**
   * What an open descriptor was found to be.
   *
   * @param included the status of its file, if that is included
   * @param refusal why a file is left out
   * @param byPath whether its path is the reason, which a rename may change
   */
  private record Verdict(
      String path, @Nullable FileStatus included, @Nullable Reason refusal, boolean byPath) {}

  /** With {@code counting}, what is left out is counted. */
  public WatchedFiles(PathFilter filter, EventDispatcher events, boolean counting) {
    this.names = new NameVerdicts(filter);
    this.unrecorded = counting ? new UnrecordedFiles(events.contexts) : null;
    this.filter = filter;
    this.events = events;
    this.identities = new FileIdentities(new FoldCounter());
    this.descriptors = new DescriptorTable(identities);
  }

  /** The descriptor's state, or null if it has no events. Adopts one that is new to us. */
  public @Nullable OpenFile find(FileDescriptor fd) {
    OpenFile file = findCounted(fd);
    return file != null && file.reported ? file : null;
  }

  /** The same, but also for a descriptor whose calls are only counted. */
  public @Nullable OpenFile findCounted(FileDescriptor fd) {
    events.catchUp();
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
      @Nullable FileDescriptor fd,
      int number,
      FileName name,
      OpenMode mode,
      long began,
      long ended) {
    events.descriptorChanged(number);
    int[] own = OwnIo.depth();
    if (own[0] > 0) {
      descriptors.put(number, new DescriptorSlot(fd, null, null));
      return null;
    }
    // Loading a class here may run another agent's transformer, whose I/O must not lead back.
    own[0]++;
    try {
      NameVerdicts.Verdict known = names.refusalOfOpened(name, ended);
      Verdict verdict =
          known != null
              ? new Verdict(known.path.path(), null, known.refusal, true)
              : judge(number, name);
      DescriptorSlot slot = slot(verdict, fd, number, mode);
      descriptors.put(number, slot);
      if (slot.file != null && slot.file.unrecorded != null) {
        slot.file.unrecorded.opened(ended - began);
      }
      return slot.file;
    } finally {
      own[0]--;
    }
  }

  /**
   * False only if an open of this name would surely be left out. {@code now} is a recent {@code
   * nanoTime}.
   */
  public boolean mayInclude(FileName name, long now) {
    int[] own = OwnIo.depth();
    own[0]++;
    try {
      return names.refusalOfOpened(name, now) == null;
    } finally {
      own[0]--;
    }
  }

  /** The path under which a name that is only asked for is recorded; null if it is left out. */
  public @Nullable NamedFile pathOf(FileName name) {
    int[] own = OwnIo.depth();
    own[0]++;
    try {
      NameVerdicts.Verdict verdict = names.of(name, System.nanoTime());
      return verdict.refusal == null ? verdict.path : null;
    } finally {
      own[0]--;
    }
  }

  /**
   * The state of a native library's descriptor of a regular file, which is kept by the caller; null
   * if it has none.
   */
  public @Nullable OpenFile watchForeign(
      int number, String path, FileStatus status, OpenMode mode) {
    Reason refusal = filter.refusal(path, path);
    if (refusal == null) {
      return included(path, status, mode);
    }
    // No class loader is at work in a library, and the current thread is not its caller.
    Reason reason = refusal == Reason.CLASS_LOADING ? Reason.NOT_A_FILE : refusal;
    return leftOut(new Verdict(path, null, reason, true), number, status, mode);
  }

  /** Follows the close of such a descriptor. */
  public void releaseForeign(OpenFile file) {
    if (file.known != null) {
      identities.close(file.known);
    }
  }

  public void listen(RenameListener listener) {
    renameListeners.add(listener);
  }

  /** Follows the rename of a file or a folder. */
  void renamed(String from, String to) {
    names.namesChanged();
    descriptors.rename(from, to);
    for (RenameListener listener : renameListeners) {
      listener.rename(from, to);
    }
  }

  /** The path in what Linux calls an open file. */
  public static String pathOfOpenFile(FileName real) {
    String path = real.text();
    return path.endsWith(DELETED) && Stat.of(real, false) == null
        ? path.substring(0, path.length() - DELETED.length())
        : path;
  }

  /** Some name may now lead elsewhere. */
  public void namesChanged() {
    names.namesChanged();
  }

  public List<UnrecordedCounts> unrecorded() {
    return unrecorded == null ? List.of() : unrecorded.all();
  }

  /**
   * The path of a bare descriptor number, if its file is included and no hook has seen it opened.
   */
  public @Nullable String unknownPathOf(int number) {
    Verdict verdict = judge(number, null);
    boolean known =
        verdict.included == null
            || identities.knows(verdict.included)
            || (unrecorded != null && unrecorded.knows(verdict.path));
    return known ? null : verdict.path;
  }

  /** Names the file that Linux lists as mapped under this path and inode, if it is included. */
  public @Nullable NamedFile nameOf(String listedPath, long inode) {
    boolean deleted = listedPath.endsWith(DELETED);
    String path =
        deleted ? listedPath.substring(0, listedPath.length() - DELETED.length()) : listedPath;
    // Shared anonymous memory, and the heap of some collectors, look like deleted files.
    if (!filter.accepts(path, path)
        || (deleted && (path.startsWith("/dev/") || path.lastIndexOf('/') == 0))) {
      return null;
    }
    FileStatus status = deleted ? null : Stat.of(FileName.of(path), false);
    if (status == null) {
      return new NamedFile(new FileIdentity(0, inode, 0, 0), path);
    }
    return status.isRegular()
        ? new NamedFile(identities.identify(status, false).identity, path)
        : null;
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
      FileStatus status = Stat.ofDescriptor(number);
      Reason reason = status != null && status.isRegular() ? Reason.NOT_A_FILE : null;
      return slot(new Verdict("", null, reason, false), fd, number, OpenMode.adopted(false));
    }
    Verdict verdict = judge(number, null);
    // Who opened it is unknown, but a jar that stays open is a class loader's.
    if (verdict.included != null
        && verdict.path.endsWith(".jar")
        && !filter.acceptsClassLoading()) {
      verdict = new Verdict(verdict.path, null, Reason.CLASS_LOADING, false);
    }
    return slot(verdict, fd, number, OpenMode.adopted(SystemCalls.appends(fd)));
  }

  /** {@code openedAs} is the name that the application gave, if it is known. */
  private Verdict judge(int number, @Nullable FileName openedAs) {
    FileName real = FileName.ofDescriptor(number);
    if (real == null) {
      return new Verdict("", null, null, false);
    }
    String path = pathOfOpenFile(real);
    Reason refusal = filter.refusal(path, openedAs == null ? path : openedAs.text());
    if (refusal != null) {
      return new Verdict(path, null, refusal, true);
    }
    FileStatus status = Stat.ofDescriptor(number);
    if (status == null || !status.isRegular()) {
      return new Verdict(path, null, null, false);
    }
    return filter.acceptsClassLoading() || !events.contexts.isLoadingClasses()
        ? new Verdict(path, status, null, false)
        : new Verdict(path, null, Reason.CLASS_LOADING, false);
  }

  private DescriptorSlot slot(
      Verdict verdict, @Nullable FileDescriptor fd, int number, OpenMode mode) {
    if (verdict.included != null) {
      return new DescriptorSlot(fd, included(verdict.path, verdict.included, mode), null);
    }
    FileStatus status = reportsWrites(mode) ? Stat.ofDescriptor(number) : null;
    return new DescriptorSlot(
        fd, leftOut(verdict, number, status, mode), verdict.byPath ? verdict.path : null);
  }

  private OpenFile included(String path, FileStatus status, OpenMode mode) {
    KnownFile known = identities.open(status, mode.creates());
    return new OpenFile(events, known, path, status, mode, startNanos);
  }

  /** Through another link, or after a rename, any descriptor may write to a file that is cached. */
  private boolean reportsWrites(OpenMode mode) {
    return mode.writes() && events.needs.answersReads();
  }

  private @Nullable OpenFile leftOut(
      Verdict verdict, int number, @Nullable FileStatus status, OpenMode mode) {
    FileStatus written =
        status != null && status.isRegular() && reportsWrites(mode) ? status : null;
    UnrecordedCounts counts =
        unrecorded == null || verdict.refusal == null
            ? null
            : unrecorded.of(verdict.refusal, verdict.path, number);
    return written == null && counts == null ? null : new OpenFile(events, written, mode, counts);
  }

  private final class FoldCounter implements Runnable {
    @Override
    public void run() {
      events.foldedFile();
    }
  }
}
