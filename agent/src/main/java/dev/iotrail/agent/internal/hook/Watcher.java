package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.hook.weave.Weaver;
import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What all handlers share: the watched descriptors, the way to the sink, and the off switch. */
final class Watcher implements Weaver.Client {
  final long startNanos = System.nanoTime();
  final Inodes inodes = new Inodes();
  final Descriptors descriptors = new Descriptors(inodes);
  final Weaver weaver;
  final PathFilter filter;
  final Contexts contexts;
  final @Nullable FileCache cache;

  /**
   * Events that were lost to a lack of stack or heap. It is a plain counter because a thread at the
   * end of its stack can call nothing, so threads that fail at the same instant may count as one.
   */
  final long[] unreported = new long[1];

  private final @Nullable EventSink sink;
  private final Consumer<Throwable> onFault;
  private final AtomicBoolean faulted = new AtomicBoolean();
  private volatile boolean active;
  private volatile boolean serving;
  private volatile long lostBeforeCheck;
  private long reportedLost;
  private long reportedContexts;
  private long reportedFiles;

  Watcher(
      Weaver weaver,
      PathFilter filter,
      Contexts contexts,
      @Nullable EventSink sink,
      @Nullable FileCache cache,
      Consumer<Throwable> onFault) {
    this.weaver = weaver;
    this.filter = filter;
    this.contexts = contexts;
    this.sink = sink;
    this.cache = cache;
    this.onFault = onFault;
  }

  void start() {
    serving = holdsBytes();
    active = true;
  }

  boolean holdsBytes() {
    return cache != null && cache.holdsBytes();
  }

  /** Whether the cache may answer a call. A lost event may have been a change to any file. */
  boolean mayServe() {
    long lost = unreported[0];
    if (lost != lostBeforeCheck && cache != null) {
      cache.checkAll();
      lostBeforeCheck = lost;
    }
    return serving;
  }

  boolean isRecording() {
    return sink != null;
  }

  boolean wantsContext(Op op) {
    return active
        && (sink != null
            || (cache != null && cache.usesContexts() && (op == Op.READ || op == Op.WRITE)));
  }

  boolean isActive() {
    return active;
  }

  /** Whether the current thread's opens, renames and deletes are of interest. */
  boolean watchesThisThread() {
    return active && OwnIo.depth()[0] <= 0;
  }

  /** The descriptor's state, or null if it is not watched. Adopts one that is new to us. */
  @Override
  public @Nullable OpenFile watch(FileDescriptor fd) {
    int number = Kernel.number(fd);
    Slot slot = descriptors.find(fd, number);
    if (active) {
      return slot != null ? slot.state() : adopt(fd, number);
    }
    // Its offset may still lag, which only the handlers put right.
    return slot != null && slot.file != null && slot.file.served ? slot.file : null;
  }

  @Override
  public long[] unreported() {
    return unreported;
  }

  /** The same, but null also for a descriptor that is watched only for the cache's sake. */
  @Nullable OpenFile included(FileDescriptor fd) {
    OpenFile file = watch(fd);
    return file != null && file.included ? file : null;
  }

  @Nullable CachedFile cached(FileDescriptor fd) {
    OpenFile file = cache == null || !active ? null : watch(fd);
    return file == null ? null : file.cached;
  }

  private @Nullable OpenFile adopt(FileDescriptor fd, int number) {
    try {
      return Admission.adopt(this, fd, number);
    } catch (Throwable e) {
      failedBeforeCall(e);
      return null;
    }
  }

  /** Sends an event that began at {@code began} and ends now. */
  void record(Op op, OpenFile file, long offset, long length, long began) {
    try {
      long duration = System.nanoTime() - began;
      send(
          op, file.name, offset, length, began, duration, wantsContext(op) ? file.context() : null);
    } catch (Throwable e) {
      failed(e);
    }
  }

  void record(Op op, NamedFile file, long offset, long length, long began, long ended) {
    send(
        op,
        file,
        offset,
        length,
        began,
        ended - began,
        wantsContext(op) ? contexts.current() : null);
  }

  /** Records a read that the cache served, and so has counted already. */
  void recordServed(OpenFile file, long offset, long length, long began, CallSite site) {
    try {
      toSink(Op.READ, file.name, offset, length, began, System.nanoTime() - began, site);
    } catch (Throwable e) {
      failed(e);
    }
  }

  private void send(
      Op op,
      NamedFile file,
      long offset,
      long length,
      long began,
      long duration,
      @Nullable CallSite site) {
    if (cache != null && active && offset >= 0) {
      cache.observed(op, file, offset, length, site);
    }
    if (site != null && sink != null) {
      toSink(op, file, offset, length, began, duration, site);
    }
  }

  private void toSink(
      Op op, NamedFile file, long offset, long length, long began, long duration, CallSite site) {
    if (offset < 0) {
      // Another thread closed the descriptor before its offset could be read.
      unreported[0]++;
    } else if (sink != null && active) {
      sink.event(op, file, offset, length, began, duration, site);
    }
    try {
      if (unreported[0] != reportedLost
          || contexts.folded() != reportedContexts
          || inodes.forgotten() != reportedFiles) {
        reportCounts();
      }
    } catch (StackOverflowError e) {
      // The event itself was sent, and the next one will bring the counts.
    }
  }

  private synchronized void reportCounts() {
    if (sink == null) {
      return;
    }
    long lost = unreported[0];
    long stacks = contexts.folded();
    long files = inodes.forgotten();
    if (lost > reportedLost) {
      sink.lost(lost - reportedLost);
    }
    reportedLost = lost;
    if (stacks != reportedContexts || files != reportedFiles) {
      sink.folded(stacks - reportedContexts, files - reportedFiles);
      reportedContexts = stacks;
      reportedFiles = files;
    }
  }

  /**
   * The application is out of stack, and its call has not happened yet. Letting it overflow here is
   * what it would see a few frames on, whereas going on unseen would leave our state wrong.
   */
  @Override
  public void failedBeforeCall(Throwable failure) {
    if (failure instanceof StackOverflowError overflow) {
      throw overflow;
    }
    failed(failure);
  }

  /** A lack of stack or heap costs one event. Anything else is our fault, and stops the hooks. */
  @Override
  public void failed(Throwable failure) {
    if (isShortage(failure)) {
      unreported[0]++;
    } else if (active && faulted.compareAndSet(false, true)) {
      try {
        stop();
        onFault.accept(failure);
      } catch (Throwable e) {
        active = false;
      }
    }
  }

  /** The JDK wraps such an error if it strikes while a lambda or a method handle is linked. */
  private static boolean isShortage(Throwable failure) {
    Throwable cause =
        failure instanceof Error && failure.getCause() != null ? failure.getCause() : failure;
    return !(failure instanceof NoClassDefFoundError)
        && (cause instanceof StackOverflowError || cause instanceof OutOfMemoryError);
  }

  /** Ends the events and the serving, and waits for nothing. Calls under way finish as they are. */
  void stop() {
    serving = false;
    active = false;
    reportCounts();
  }

  /**
   * Sets every offset that lags, after {@link #stop}, so that the hooks can go. It waits for calls
   * under way, however long their storage stalls, so nobody may wait for its thread.
   */
  void settleOffsets() {
    for (Slot slot : descriptors.all()) {
      settle(slot);
    }
  }

  private static void settle(Slot slot) {
    FileDescriptor fd = slot.get();
    if (fd != null && slot.file != null && slot.file.served) {
      try {
        // The monitor waits out a read that is being served, and will leave the offset behind.
        synchronized (slot.file) {
          slot.file.settle(fd);
        }
      } catch (IOException closed) {
        // Its offset no longer matters.
      }
    }
  }
}
