package dev.iotrail.agent.internal.mapped;

import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.policies.internal.syntax.PathPattern;

/** A stretch of addresses that maps an included file. */
final class Mapping {
  final long start;
  final long end;

  /** The file's offset at {@link #start}. */
  final long offset;

  private volatile NamedFile file;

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
