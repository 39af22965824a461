package dev.iotrail.agent.internal.jni;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.mapped.WatchedMappings;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files that native libraries have mapped: a cache must know, and a sync names only memory. */
final class NativeMappings {
  private record Mapping(long end, OpenFile file) {}

  private final EventDispatcher events;
  private final @Nullable WatchedMappings surveyed;
  private final NavigableMap<Long, Mapping> byStart = new TreeMap<>();

  /** {@code surveyed} knows the mappings that are older than the hooks. */
  NativeMappings(EventDispatcher events, @Nullable WatchedMappings surveyed) {
    this.events = events;
    this.surveyed = surveyed;
  }

  void mapped(long address, long length, OpenFile file, boolean writable) {
    byStart.subMap(address, address + length).clear();
    if (file.included) {
      byStart.put(address, new Mapping(address + length, file));
    }
    if (writable && events.needs.answersReads()) {
      FileEvent event = file.newEvent(Operation.MAP_WRITABLE);
      event.requested = length;
      event.address = address;
      file.consumer.before(event);
      events.finish(file.consumer, event);
    }
  }

  void unmapping(long address, long length) {
    Mapping mapping = byStart.get(address);
    if (mapping != null && mapping.end <= address + length) {
      byStart.remove(address);
    }
    if (events.needs.answersReads()) {
      FileEvent event = events.newEvent(Operation.UNMAP, EventDispatcher.NO_FILE, false);
      event.address = address;
      event.requested = length;
      events.consumer.before(event);
      events.finish(events.consumer, event);
    }
  }

  /** Null unless it is an included one. */
  @Nullable NamedFile fileAt(long address) {
    Map.Entry<Long, Mapping> below = byStart.floorEntry(address);
    if (below != null && address < below.getValue().end) {
      return below.getValue().file.name();
    }
    return surveyed == null ? null : surveyed.access.fileAt(address);
  }
}
