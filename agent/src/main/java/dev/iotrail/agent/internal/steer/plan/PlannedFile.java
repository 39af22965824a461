package dev.iotrail.agent.internal.steer.plan;

import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.steer.hint.HintTarget;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the plan knows of one file. The plan's lock guards all of it. */
public final class PlannedFile {
  final FileEntry entry;
  final FilePages pages;
  final Scan scan = new Scan();
  final List<HintTarget> targets = new ArrayList<>(1);

  NamedFile name;
  long size;
  long syncedNanos;

  /** The blocks that were read into it. */
  long fetched;

  /** Whether its size counts towards all that the application uses. */
  boolean counted;

  /** Whether pages that were there before the policy's have been dropped. */
  boolean swept;

  boolean leftAlone;

  PlannedFile(FileEntry entry, NamedFile name, FilePages pages, long nanos) {
    this.entry = entry;
    this.name = name;
    this.pages = pages;
    this.syncedNanos = nanos;
  }

  /** In bytes, as far as this JVM has seen. */
  public long size() {
    return size;
  }

  /** Says that its pages were cached before this JVM used it, so that they are someone's. */
  public void wasCached() {
    scan.ruleOut();
  }

  /**
   * Where the blocks that the policy holds from {@code from} on end, at {@code limit} or before.
   */
  public long heldUpTo(long from, long limit) {
    return pages.heldUpTo(from, limit);
  }

  /** The held blocks of a range; null if any block there may be dirty. */
  public @Nullable Ranges heldIfClean(long from, long to) {
    return pages.heldIfClean(from, to);
  }

  /** The list itself, without those that have been closed. */
  List<HintTarget> openTargets() {
    for (Iterator<HintTarget> each = targets.iterator(); each.hasNext(); ) {
      if (each.next().isClosed()) {
        each.remove();
      }
    }
    return targets;
  }
}
