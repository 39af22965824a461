package dev.iotrail.agent.internal.event;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events of the agent that runs in this JVM, for listeners that come later. */
public final class SharedEvents {
  private static volatile @Nullable SharedEvents latest;

  public final EventDispatcher events;

  /** Whether the agent's {@code include} lets class loading through. */
  public final boolean hasClassLoading;

  /** Whether there are events for stats, listings and failed opens. */
  public final boolean hasMetadata;

  /** The value of a trace's property {@code mapped}. */
  public final String mappedStatus;

  private final List<EventListener> listeners = new ArrayList<>();

  private SharedEvents(
      EventDispatcher events, boolean hasClassLoading, boolean hasMetadata, String mappedStatus) {
    this.events = events;
    this.hasClassLoading = hasClassLoading;
    this.hasMetadata = hasMetadata;
    this.mappedStatus = mappedStatus;
  }

  public static SharedEvents offer(
      EventDispatcher events, boolean hasClassLoading, boolean hasMetadata, String mappedStatus) {
    SharedEvents shared = new SharedEvents(events, hasClassLoading, hasMetadata, mappedStatus);
    latest = shared;
    return shared;
  }

  /** Null unless an agent is running. */
  public static @Nullable SharedEvents running() {
    SharedEvents shared = latest;
    return shared != null && shared.events.isActive() ? shared : null;
  }

  public synchronized void add(EventListener listener) {
    events.catchUp();
    listeners.add(listener);
    events.setListeners(listeners.toArray(new EventListener[0]));
  }

  public synchronized void remove(EventListener listener) {
    events.catchUp();
    listeners.remove(listener);
    events.setListeners(listeners.toArray(new EventListener[0]));
  }

  /** Follows the stop of the events. */
  public void end() {
    List<EventListener> last;
    synchronized (this) {
      last = new ArrayList<>(listeners);
    }
    for (EventListener listener : last) {
      listener.ended();
    }
  }
}
