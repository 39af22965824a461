package dev.iotrail.agent.internal.mapped;

import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.MappedSpan;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.policies.internal.syntax.PathPattern;
import org.jspecify.annotations.Nullable;

/** A stretch of addresses that maps an included file. */
final class Mapping {
  final long start;
  final long end;

  /** The file's offset at {@link #start}. */
  final long offset;

  private volatile NamedFile file;
  private volatile @Nullable EventConsumer consumer;

  /** Whether any hook has seen it used. Threads only ever set it. */
  boolean used;

  /** Its age in the order of mappings. */
  final long number;

  Mapping(long start, long end, long offset, NamedFile file, long number) {
    this.start = start;
    this.end = end;
    this.offset = offset;
    this.file = file;
    this.number = number;
  }

  /** Takes the events of its accesses. One that steers is asked at the first. */
  EventConsumer consumer(EventDispatcher events) {
    EventConsumer known = consumer;
    return known != null ? known : watch(events);
  }

  /** Tells its consumer that it is about to go, or has gone. */
  void close() {
    EventConsumer known = consumer;
    if (known != null) {
      known.closing();
    }
  }

  private synchronized EventConsumer watch(EventDispatcher events) {
    EventConsumer known = consumer;
    if (known == null) {
      known = events.consumer.watch(new MappedSpan(start, end, offset), file);
      consumer = known;
    }
    return known;
  }

  NamedFile file() {
    return file;
  }

  /** Follows the rename of its file, or of a folder above it. */
  void rename(String from, String to) {
    NamedFile old = file;
    if (PathPattern.isAtOrBeneath(old.path(), from)) {
      file = new NamedFile(old.identity(), to + old.path().substring(from.length()));
    }
  }

  /** The part of it between two of its addresses. */
  Mapping part(long from, long to) {
    Mapping part = new Mapping(from, to, offset + (from - start), file, number);
    part.used = used;
    return part;
  }
}
