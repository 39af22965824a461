package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileName;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Observes directory streams. Each is one event, with the time of its open and of all its reads,
 * and is told when it has been read to its end or is closed.
 */
final class ListingCalls {
  /** More can only be streams that the application never closes. */
  private static final int MOST_OPEN = 1024;

  // A JDK type, so that a host thread never keeps the agent's class loader alive.
  private static final ThreadLocal<long[]> LAST_OPEN_BEGAN = new ThreadLocal<>();

  /** By the address of their {@code DIR}, oldest first. */
  private final Map<Long, FileEvent> open = new LinkedHashMap<>();

  private final EventDispatcher events;

  ListingCalls(EventDispatcher events) {
    this.events = events;
  }

  /** Notes when the current thread's latest open began, which may be that of a folder. */
  static void opened(long began) {
    long[] last = LAST_OPEN_BEGAN.get();
    if (last == null) {
      LAST_OPEN_BEGAN.set(new long[] {began});
    } else {
      last[0] = began;
    }
  }

  static @Nullable ObservedCall begin(HookState state, int descriptor) {
    if (!state.events.watchesThisThread()) {
      return null;
    }
    long[] last = LAST_OPEN_BEGAN.get();
    return new ObservedCall(state.events) {
      @Override
      void returned(long stream, long ended) {
        FileName name = FileName.ofDescriptor(descriptor);
        NamedFile path = name == null ? null : state.files.pathOf(name);
        FileEvent event = path == null ? null : MetadataCalls.newEvent(state, Operation.LIST, path);
        if (event != null) {
          event.startNanos = last == null ? began : last[0];
          event.durationNanos = ended - event.startNanos;
          event.by(Thread.currentThread().getId(), Thread.currentThread().getName());
          events.measure(event);
          state.listings.send(state.listings.add(stream, event));
        }
      }
    };
  }

  static @Nullable ObservedCall read(HookState state, long stream) {
    FileEvent event = state.listings.get(stream);
    if (event == null) {
      return null;
    }
    return new ObservedCall(state.events) {
      @Override
      void returned(long value, long ended) {
        events.measurePart(event, began, ended - began);
        if (result == null) {
          state.listings.send(state.listings.remove(stream));
        }
      }
    };
  }

  /** Now, since another stream may get the address as soon as the call has freed it. */
  static @Nullable ObservedCall close(HookState state, long stream) {
    state.listings.send(state.listings.remove(stream));
    return null;
  }

  /** Tells of those that are still open. */
  void finish() {
    for (FileEvent event = removeOldest(); event != null; event = removeOldest()) {
      send(event);
    }
  }

  private void send(@Nullable FileEvent event) {
    if (event != null) {
      events.send(
          events.consumer, event, 0, 0, event.startNanos, event.startNanos + event.durationNanos);
    }
  }

  /** Returns one that has to make room. */
  private synchronized @Nullable FileEvent add(long stream, FileEvent event) {
    open.put(stream, event);
    return open.size() > MOST_OPEN ? removeOldest() : null;
  }

  private synchronized @Nullable FileEvent get(long stream) {
    return open.get(stream);
  }

  private synchronized @Nullable FileEvent remove(long stream) {
    return open.remove(stream);
  }

  private synchronized @Nullable FileEvent removeOldest() {
    return open.isEmpty() ? null : open.remove(open.keySet().iterator().next());
  }
}
