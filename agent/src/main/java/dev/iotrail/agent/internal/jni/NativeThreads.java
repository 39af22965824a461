package dev.iotrail.agent.internal.jni;

import java.lang.ref.WeakReference;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the threads of records: Java's by their tags, and any other by Linux's number. */
final class NativeThreads {
  private static final int MOST_REMEMBERED = 4096;

  /** Keeps Linux's numbers apart from Java's ids. */
  private static final long FIRST_NATIVE_ID = 1_000_000_000_000L;

  /** One thread, which it does not keep alive. */
  static final class Caller {
    final long id;
    private final @Nullable WeakReference<Thread> thread;
    private String name;

    private Caller(long id, String name, @Nullable Thread thread) {
      this.id = id;
      this.name = name;
      this.thread = thread == null ? null : new WeakReference<>(thread);
    }

    String name() {
      Thread alive = thread == null ? null : thread.get();
      if (alive != null) {
        name = alive.getName();
      }
      return name;
    }
  }

  private static final Caller UNKNOWN = new Caller(FIRST_NATIVE_ID, "(unknown)", null);

  private final Map<Long, Caller> known = new RecentMap<>(MOST_REMEMBERED);
  private long lastKey;
  private Caller last = UNKNOWN;

  void name(long key, String name) {
    lastKey = key;
    last = new Caller(FIRST_NATIVE_ID - key, name, null);
    known.put(key, last);
  }

  Caller of(long key) {
    if (key != lastKey) {
      Caller caller = known.get(key);
      if (caller == null) {
        caller = key > 0 ? withTag(key) : UNKNOWN;
        known.put(key, caller);
      }
      last = caller;
      lastKey = key;
    }
    return last;
  }

  private static Caller withTag(long tag) {
    Thread thread = NativeLibrary.threadWithTag(tag);
    if (thread == null) {
      return UNKNOWN;
    }
    // Finding a tag takes a look at all of them, and there may be millions of virtual threads.
    if (thread.getClass().getName().equals("java.lang.VirtualThread")) {
      NativeLibrary.untag(thread);
    }
    return new Caller(thread.getId(), thread.getName(), thread);
  }
}
