package dev.iotrail.trace.internal.input.strace;

import dev.iotrail.trace.TraceFile;
import org.jspecify.annotations.Nullable;

/** What a descriptor refers to. Its duplicates, and children's copies of it, share one position. */
final class OpenFile {
  final NamedFiles.Node node;

  /** False for a descriptor that was open before the log began. */
  final boolean seenOpening;

  String path;
  long position;
  boolean append;
  @Nullable TraceFile named;

  OpenFile(NamedFiles.Node node, String path, boolean seenOpening) {
    this.node = node;
    this.path = path;
    this.seenOpening = seenOpening;
  }
}
