package dev.iotrail.agent.internal.jni;

import java.lang.ref.WeakReference;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the threads of records: Java's by their tags, and any other by Linux's number. */
final class NativeThreads {
  private static final int MOST_REMEMBERED = 4096;

  /** Keeps the keys apart from Java's ids. */
  private static final long OTHER_IDS = 1_000_000_000_000L;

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

  private static final Caller UNKNOWN = new Caller(OTHER_IDS, "(unknown)", null);

  private final Map<Long, Caller> known = new RecentMap<>(MOST_REMEMBERED);
  private long lastKey;
  private Caller last = UNKNOWN;

  /** Takes the record that precedes a thread's others. */
  void introduce(long key, String name) {
    Caller found = key > 0 ? withTag(key) : null;
    // A Java thread may have ended and been collected by now.
    last = found != null ? found : new Caller(OTHER_IDS + key, name, null);
    lastKey = key;
    known.put(key, last);
  }

  Caller of(long key) {
    if (key != lastKey) {
      Caller caller = known.get(key);
      if (caller == null) {
        introduce(key, UNKNOWN.name);
      } else {
        last = caller;
        lastKey = key;
      }
    }
    return last;
  }

  private static @Nullable Caller withTag(long tag) {
    Thread thread = NativeLibrary.threadWithTag(tag);
    if (thread == null) {
      return null;
    }
    // Finding a tag takes a look at all of them, and there may be millions of virtual threads.
    if (thread.getClass().getName().equals("java.lang.VirtualThread")) {
      NativeLibrary.untag(thread);
    }
    return new Caller(thread.getId(), thread.getName(), thread);
  }
}
