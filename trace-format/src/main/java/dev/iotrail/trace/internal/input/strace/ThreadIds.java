package dev.iotrail.trace.internal.input.strace;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says whose line this is. On standard error, strace leaves the number out while it traces only one
 * thread, so the first thread goes by 0 and is recognised when its number appears.
 */
final class ThreadIds {
  private final Set<Long> living = new LinkedHashSet<>();
  private boolean firstIsUnnamed;
  private long first = -1;

  /** {@code mayBeFirst} is false where the line may be a child's that has not been announced. */
  long of(@Nullable String bracketed, @Nullable String bare, boolean mayBeFirst) {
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
    if (firstIsUnnamed && mayBeFirst && !living.contains(id)) {
      firstIsUnnamed = false;
      first = id;
    }
    living.add(id == first ? 0 : id);
    return id == first ? 0 : id;
  }

  void observe(Call call) {
    if (call.name().equals(Call.EXITED)) {
      living.remove(call.thread());
    } else if (Call.startsThread(call.name()) && call.value() > 0 && firstIsUnnamed) {
      living.add(call.value());
    }
  }
}
