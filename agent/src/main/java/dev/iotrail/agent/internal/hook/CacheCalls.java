package dev.iotrail.agent.internal.hook;

import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Tells the cache of the observed calls that bear on its bytes, whether their file is included or
 * not. Each method wraps the observer that records the call, if there is one.
 */
final class CacheCalls {
  /** The dispatcher's answers for a lock that was granted: as asked, or as an exclusive one. */
  private static final int LOCKED = 0;

  private static final int LOCKED_EXCLUSIVELY = 1;

  private CacheCalls() {}

  /** A lock on one file often guards others, so all are checked. */
  static @Nullable Pending lock(Watcher watcher, FileDescriptor fd) {
    FileCache cache = watcher.cache;
    if (cache == null || !watcher.isActive()) {
      return null;
    }
    CachedFile cached = watcher.cached(fd);
    return new Before(watcher, null) {
      @Override
      void tell(long status) {
        if (status == LOCKED || status == LOCKED_EXCLUSIVELY) {
          cache.checkAll();
          if (cached != null) {
            cached.changed();
          }
        }
      }
    };
  }

  static @Nullable Pending truncating(
      Watcher watcher, FileDescriptor fd, long size, @Nullable Pending recorder) {
    CachedFile cached = watcher.cached(fd);
    if (cached == null) {
      return recorder;
    }
    return new Before(watcher, recorder) {
      @Override
      void tell(long status) {
        cached.truncated(size);
      }
    };
  }

  /** For a call in which the kernel writes by itself. */
  static @Nullable Pending changing(
      Watcher watcher, @Nullable CachedFile cached, @Nullable Pending recorder) {
    if (cached == null) {
      return recorder;
    }
    return new Before(watcher, recorder) {
      @Override
      void tell(long status) {
        cached.changed();
      }
    };
  }

  /** Tells the cache, and then the recorder. */
  private abstract static class Before extends Pending {
    private final @Nullable Pending recorder;

    Before(Watcher watcher, @Nullable Pending recorder) {
      super(watcher);
      this.recorder = recorder;
    }

    abstract void tell(long value);

    @Override
    final void returned(long value, long ended) throws IOException {
      tell(value);
      if (recorder != null) {
        recorder.returned(value, ended);
      }
    }
  }
}
