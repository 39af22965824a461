package dev.iotrail.agent.internal.event;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.context.SubmittedTask;
import java.io.FileDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * One operation, mostly of the current thread. Its source fills it in as the call goes on, and a
 * consumer uses it only while it is being told. The fields are plain so that a thread with no stack
 * left can still set them.
 */
public final class FileEvent {
  /** For an offset, a length or an address. */
  public static final long UNKNOWN = -1;

  public final Operation operation;
  public final NamedFile file;

  /**
   * If not, it is only for a consumer that answers reads: it may change a file that is included.
   */
  public final boolean included;

  public long offset = UNKNOWN;

  /** As in a trace. It stays unknown until the call has returned, and if it throws. */
  public long length = UNKNOWN;

  /**
   * By {@code nanoTime}. Both are set only if a consumer {@linkplain Needs#everyDetail needs} them.
   */
  public long startNanos;

  public long durationNanos;

  /** What it made the device read. It is set with the times, and may be unknown. */
  public long deviceBytes;

  /** Whether it is a stat that failed. */
  public boolean failed;

  /** Whose operation it is, if not that of the thread that tells of it; otherwise null. */
  public @Nullable String threadName;

  public long threadId;

  /** Whether it is a native library's, which has waited in a queue. */
  public boolean queued;

  /** The descriptor of a read or a write. */
  public @Nullable FileDescriptor descriptor;

  /** The same, if it is a native library's. */
  public @Nullable BorrowedDescriptor borrowed;

  /** The array that a read or a write uses; null for native memory. */
  public byte @Nullable [] bytes;

  /** An index in {@link #bytes}, or the address of a buffer, a vector of them or a mapping. */
  public long address = UNKNOWN;

  /** The bytes that the call asks for, or the buffers in its vector. */
  public long requested;

  /** Whether {@link #address} is that of an array of {@code struct iovec}. */
  public boolean vectored;

  /** Whether the call runs on an asynchronous channel's pool. */
  public boolean asynchronous;

  /** Whether the kernel copies the bytes by itself. */
  public boolean transfer;

  /**
   * The bytes that a consumer that steers has dealt with before the call, and when, if it cares.
   */
  public long foreseen;

  public long foreseenNanos;

  /** Set, with {@link #length}, by the consumer that answers a read in the kernel's place. */
  public boolean answered;

  /** Set by that consumer before a call, to be run after it, even if it throws. */
  public @Nullable Runnable completion;

  /** Whether the call is over, and its completion has had its one chance. */
  public volatile boolean over;

  boolean measured;

  private final Contexts contexts;
  private @Nullable CallSite context;

  FileEvent(Operation operation, NamedFile file, boolean included, Contexts contexts) {
    this.operation = operation;
    this.file = file;
    this.included = included;
    this.contexts = contexts;
  }

  /** Whether it belongs in a trace. Only a consumer that answers reads is told of any other. */
  public boolean isTraced() {
    return included && operation.traced != null && offset >= 0;
  }

  /** Gives it a context that is known already. */
  public FileEvent from(CallSite site) {
    context = site;
    return this;
  }

  /** Makes it another thread's. */
  public FileEvent by(long id, String name) {
    threadId = id;
    threadName = name;
    return this;
  }

  /** Marks it as one that has waited, and was measured where it was made. */
  public FileEvent queued(long deviceBytes) {
    this.deviceBytes = deviceBytes;
    measured = true;
    queued = true;
    return this;
  }

  /** Who asked for the operation. The first call walks the stack. */
  public CallSite context() {
    if (context == null) {
      CallSite submitter = asynchronous ? SubmittedTask.submitter() : null;
      context = submitter != null ? submitter : contexts.current();
    }
    return context;
  }
}
