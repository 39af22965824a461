package dev.iotrail.trace.internal.input.strace;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says whose line this is. On standard error, strace leaves the number out while it traces only one
 * thread, so the first thread goes by 0 and is recognised when its number appears.
 */
final class ThreadIds {
  private final Set<Long> living = new LinkedHashSet<>();
  private final Set<Long> attachedAlone = new HashSet<>();
  private boolean started;
  private boolean firstIsUnnamed;
  private long first = -1;
  private long eldestChild = Long.MAX_VALUE;

  /**
   * Returns the thread of a line.
   *
   * @param resumes whether the line ends a call, which a new thread's first line does not
   * @param cloning whether a clone has begun and not yet named its child
   */
  long of(@Nullable String bracketed, @Nullable String bare, boolean resumes, boolean cloning) {
    started = true;
    if (bare != null) {
      return Long.parseLong(bare);
    }
    if (bracketed == null) {
      if (living.isEmpty()) {
        firstIsUnnamed = first < 0;
        living.add(0L);
      }
      return living.iterator().next();
    }
    long id = Long.parseLong(bracketed);
    if (firstIsUnnamed && living.contains(id)) {
      eldestChild = Math.min(eldestChild, id);
    } else if (firstIsUnnamed && (resumes || (!cloning && id < eldestChild))) {
      // In a PID namespace no clone names a child, but its number is above its elders'.
      firstIsUnnamed = false;
      first = id;
    }
    living.add(id == first ? 0 : id);
    return id == first ? 0 : id;
  }

  /** Takes strace's notice that it has attached to a process, or to a new thread. */
  void attached(long id, boolean withThreads) {
    if (!started && !withThreads) {
      attachedAlone.add(id);
    } else if (firstIsUnnamed) {
      living.add(id);
    }
  }

  /** Whether {@code strace -p} said that it found this process without other threads. */
  boolean wasAlone(long id) {
    return attachedAlone.contains(id);
  }

  void observe(SystemCall call) {
    if (call.name().equals(SystemCall.EXITED)) {
      living.remove(call.thread());
    } else if (call.isClone() && call.value() > 0 && firstIsUnnamed) {
      living.add(call.value());
    }
  }
}
