package dev.iotrail.agent.internal.event;

import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.thread.OwnIo;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way from every source to the consumers, with the count of lost events and the off switch. */
public final class EventDispatcher {
  /** For an operation that is on no one file. */
  public static final NamedFile NO_FILE = new NamedFile(new FileIdentity(0, 0, 0, 0), "");

  /** Takes the events that are on no watched descriptor. */
  public final EventConsumer consumer;

  /** The consumer's, and a recording's while there is a listener. */
  public volatile Needs needs;

  public final Contexts contexts;
  public final DeviceMeter device = new DeviceMeter();

  /**
   * Events that were lost to a lack of stack or heap. It is a plain counter because a thread at the
   * end of its stack can call nothing, so threads that fail at the same instant may count as one.
   */
  public final long[] unreported = new long[1];

  private final Consumer<Throwable> onFault;
  private final AtomicBoolean faulted = new AtomicBoolean();
  private final AtomicLong foldedFiles = new AtomicLong();
  private volatile EventListener[] listeners = {};
  private volatile @Nullable QueuedSource queued;
  private volatile boolean active;
  private volatile long reportedLost;
  private long reportedContexts;
  private long reportedFiles;

  /**
   * Starts switched off.
   *
   * @param onFault told once, on an application thread that may hold JDK locks, after the events
   *     have stopped; it must not block
   */
  public EventDispatcher(EventConsumer consumer, Contexts contexts, Consumer<Throwable> onFault) {
    this.consumer = consumer;
    this.needs = consumer.needs();
    this.contexts = contexts;
    this.onFault = onFault;
  }

  public void start() {
    active = true;
  }

  /** Ends the events and the answers, and waits for nothing. Calls under way finish as they are. */
  public void stop() {
    active = false;
    reportMissed();
  }

  synchronized void setListeners(EventListener[] all) {
    // Whoever comes or goes must hear of just the losses in its own time.
    reportMissed();
    needs = all.length == 0 ? consumer.needs() : consumer.needs().and(Needs.RECORDING);
    listeners = all;
    QueuedSource source = queued;
    if (source != null) {
      source.needsChanged();
    }
  }

  public void setQueuedSource(QueuedSource source) {
    queued = source;
  }

  public boolean hasQueuedSource() {
    return queued != null;
  }

  /** Precedes each hooked call, before the hook takes any lock. */
  public void catchUp() {
    QueuedSource source = queued;
    if (source != null) {
      source.catchUp();
    }
  }

  /** The JDK has opened a descriptor of this number, or is about to close it. */
  public void descriptorChanged(int number) {
    QueuedSource source = queued;
    if (source != null) {
      source.forget(number);
    }
  }

  public boolean isActive() {
    return active;
  }

  /** Whether the current thread's opens, renames and deletes are of interest. It precedes one. */
  public boolean watchesThisThread() {
    catchUp();
    return active && OwnIo.depth()[0] <= 0;
  }

  /**
   * Whether a consumer may answer a call. It first hears of lost events, which may have been
   * changes.
   */
  public boolean mayAnswer() {
    if (unreported[0] != reportedLost) {
      reportMissed();
    }
    QueuedSource source = queued;
    return active && (source == null || !source.isLagging());
  }

  public FileEvent newEvent(Operation operation, NamedFile file, boolean included) {
    return new FileEvent(operation, file, included, contexts);
  }

  /** Tells of an operation on an included file that needed no word beforehand. */
  public void send(
      Operation operation, NamedFile file, long offset, long length, long began, long ended) {
    send(consumer, newEvent(operation, file, true), offset, length, began, ended);
  }

  /** The same, for any event and its consumer. */
  public void send(
      EventConsumer to, FileEvent event, long offset, long length, long began, long ended) {
    event.offset = offset;
    event.length = length;
    event.startNanos = began;
    event.durationNanos = ended - began;
    after(to, event);
  }

  /** Shows a call that is about to be made to a consumer that steers. */
  public void foresee(EventConsumer to, FileEvent event, long offset, long requested) {
    if (needs.steers() && active) {
      event.offset = offset;
      event.requested = requested;
      to.before(event);
    }
  }

  /** Tells of a call that has returned, unless it failed, and runs its completion. */
  public void finish(EventConsumer to, FileEvent event) {
    try {
      if (event.length >= 0) {
        if (needs.everyDetail()) {
          event.durationNanos = System.nanoTime() - event.startNanos;
        }
        after(to, event);
      }
    } catch (Throwable e) {
      failed(e);
    }
    try {
      if (event.completion != null) {
        event.completion.run();
      }
    } catch (Throwable e) {
      failed(e);
    }
  }

  /** Precedes a call that will have an event, and returns the time at which it begins. */
  public long begin() {
    return needs.everyDetail() && active ? device.begin() : System.nanoTime();
  }

  /** Charges the event, whose times are set, with what the device has read for this thread. */
  public void measure(FileEvent event) {
    event.deviceBytes = charge(event.startNanos, event.durationNanos, Math.max(0, event.length));
    event.measured = true;
  }

  /** Adds one more call to an event that has been measured. */
  public void measurePart(FileEvent event, long began, long durationNanos) {
    long more = charge(began, durationNanos, 0);
    event.durationNanos += durationNanos;
    event.deviceBytes = more < 0 ? event.deviceBytes : Math.max(0, event.deviceBytes) + more;
  }

  /** Counts a file that a bound made the agent confuse with another. */
  public void foldedFile() {
    foldedFiles.incrementAndGet();
  }

  /**
   * The application is out of stack, and its call has not happened yet. Letting it overflow here is
   * what it would see a few frames on, whereas going on unseen would leave our state wrong.
   */
  public void failedBeforeCall(Throwable failure) {
    if (failure instanceof StackOverflowError overflow) {
      throw overflow;
    }
    failed(failure);
  }

  /** A lack of stack or heap costs one event. Anything else is our fault, and stops the events. */
  public void failed(Throwable failure) {
    if (failure instanceof InternalError fault
        && String.valueOf(fault.getMessage()).contains("unsafe memory access")) {
      // The application touched a mapping past the end of its file, which the JVM says a little
      // later.
      throw fault;
    }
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

  private long charge(long startNanos, long durationNanos, long length) {
    long bytes = device.charge(startNanos, durationNanos, length);
    QueuedSource source = bytes > 0 ? queued : null;
    if (source != null) {
      source.deviceWasCharged();
    }
    return bytes;
  }

  private void after(EventConsumer to, FileEvent event) {
    boolean traced = event.isTraced();
    if (!active || !(traced || needs.answersReads())) {
      return;
    }
    boolean detailed = traced && needs.everyDetail();
    if (detailed) {
      if (event.startNanos == 0) {
        // The call began before a listener wanted its time.
        event.startNanos = System.nanoTime();
        event.durationNanos = 0;
      }
      if (!event.measured) {
        measure(event);
      }
      // Here, since each frame that a consumer adds makes the walk longer.
      event.context();
      if (!active) {
        return;
      }
    }
    to.after(event);
    if (detailed) {
      for (EventListener listener : listeners) {
        listener.after(event);
      }
    }
    try {
      if (unreported[0] != reportedLost
          || contexts.folded() != reportedContexts
          || foldedFiles.get() != reportedFiles) {
        reportMissed();
      }
    } catch (StackOverflowError e) {
      // The event itself was sent, and the next one will bring the counts.
    }
  }

  private synchronized void reportMissed() {
    long lost = unreported[0];
    long stacks = contexts.folded();
    long files = foldedFiles.get();
    consumer.missed(
        Math.max(0, lost - reportedLost), stacks - reportedContexts, files - reportedFiles);
    for (EventListener listener : listeners) {
      listener.lost(Math.max(0, lost - reportedLost));
    }
    reportedLost = lost;
    reportedContexts = stacks;
    reportedFiles = files;
  }

  /** The JDK wraps such an error if it strikes while a lambda or a method handle is linked. */
  private static boolean isShortage(Throwable failure) {
    Throwable cause =
        failure instanceof Error && failure.getCause() != null ? failure.getCause() : failure;
    return !(failure instanceof NoClassDefFoundError)
        && (cause instanceof StackOverflowError || cause instanceof OutOfMemoryError);
  }
}
