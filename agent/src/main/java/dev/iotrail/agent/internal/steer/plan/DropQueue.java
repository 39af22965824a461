package dev.iotrail.agent.internal.steer.plan;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.steer.hint.HintTarget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that have evicted blocks, from the eviction to the hint. */
public final class DropQueue {
  /** Beyond the chunks of the blocks that the policy holds. */
  private static final int MOST_SPARE_CHUNKS = 1 << 14;

  /** A batch is one part in this many of the budget, within the bounds below. */
  private static final int BUDGET_PER_BATCH = 64;

  private static final int SMALLEST_BATCH = 16;
  private static final int LARGEST_BATCH = 2048;

  final FilePages.Totals totals = new FilePages.Totals();

  private final Set<PlannedFile> due = new LinkedHashSet<>();
  private final Set<PlannedFile> waiting = new LinkedHashSet<>();
  private final Set<PlannedFile> closed = new LinkedHashSet<>();
  private final int capacity;
  private final int batch;
  private final boolean reachesClosedFiles;
  private @Nullable PlannedFile latest;
  private long newBlocks;
  private boolean sweeping;

  DropQueue(int capacity, boolean reachesClosedFiles) {
    this.capacity = capacity;
    this.batch = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, capacity / BUDGET_PER_BATCH));
    this.reachesClosedFiles = reachesClosedFiles;
  }

  /** Whether so many blocks were evicted since the last {@link #take} that they should not wait. */
  public boolean isBatchFull() {
    return newBlocks >= batch;
  }

  /** The drops that are due; with {@code retry}, also those that have had to wait. */
  public List<Drop> take(long nanos, boolean retry) {
    if (retry) {
      for (PlannedFile file : waiting) {
        file.pages.retryWaiting();
        due.add(file);
      }
      waiting.clear();
    }
    List<Drop> drops = new ArrayList<>();
    for (PlannedFile file : due) {
      List<HintTarget> targets = List.copyOf(file.openTargets());
      if (targets.isEmpty() && !reachesClosedFiles) {
        postpone(file);
      } else {
        drops.add(take(file, targets, nanos));
      }
    }
    due.clear();
    latest = null;
    newBlocks = 0;
    return drops;
  }

  /** All that can be dropped of one file, before a target of it closes; or null. */
  public @Nullable Drop takeAtClose(PlannedFile file, long nanos) {
    List<HintTarget> targets = List.copyOf(file.openTargets());
    if (targets.size() != 1) {
      return null;
    }
    file.pages.retryWaiting();
    return file.pages.hasDue() ? take(file, targets, nanos) : null;
  }

  /** Takes a range that was hinted and is still cached, or that could not be hinted. */
  public void refused(PlannedFile file, long from, long to) {
    file.pages.refused(from, to);
    waiting.add(file);
  }

  /** Counts pages that Linux has kept, and that will not be tried again. */
  public void skipped(long blocks) {
    totals.skippedBlocks += blocks;
  }

  /** Takes a written range that was clean at that time. */
  public void cleaned(PlannedFile file, long from, long to, long nanos) {
    file.pages.cleaned(from, to, nanos);
    add(file, to - from);
  }

  /** From now on, the first drop of each file takes all that the policy does not hold. */
  void startSweeping() {
    sweeping = true;
  }

  /** Whether evicted blocks wait in files that nobody can reach. */
  boolean hasClosedFiles() {
    return !closed.isEmpty();
  }

  boolean isSweeping() {
    return sweeping;
  }

  void add(PlannedFile file, long blocks) {
    if (latest != file) {
      due.add(file);
      latest = file;
    }
    newBlocks += blocks;
  }

  /** The file has a target again. */
  void reopened(PlannedFile file) {
    if (closed.remove(file)) {
      file.pages.retryWaiting();
      add(file, 0);
    }
  }

  void addTo(Map<String, Long> counts) {
    Set<PlannedFile> all = new HashSet<>(closed);
    all.addAll(waiting);
    all.addAll(due);
    long undropped = 0;
    for (PlannedFile file : all) {
      undropped += file.pages.undroppedBlocks();
    }
    counts.put("waiting_blocks", undropped);
    counts.put("skipped_blocks", totals.skippedBlocks);
  }

  private Drop take(PlannedFile file, List<HintTarget> targets, long nanos) {
    Drop drop = new Drop(file, file.name, targets, new Ranges(), new Ranges(), nanos);
    if (sweeping && !file.swept && !file.leftAlone && !isInLongRead(targets)) {
      file.swept = true;
      file.pages.take(
          new Drop(file, file.name, targets, new Ranges(), drop.written(), nanos),
          file.syncedNanos);
      file.pages.takeAllGaps(drop, Blocks.covering(file.size));
    } else {
      file.pages.take(drop, file.syncedNanos);
    }
    if (file.pages.hasWaiting()) {
      waiting.add(file);
    }
    return drop;
  }

  private static boolean isInLongRead(List<HintTarget> targets) {
    for (HintTarget target : targets) {
      if (target.readingTo() - target.readingFrom() > FilePages.FOLIO_BLOCKS + 1) {
        return true;
      }
    }
    return false;
  }

  /** Its hints wait for the next use, unless too many do. */
  private void postpone(PlannedFile file) {
    closed.add(file);
    for (Iterator<PlannedFile> oldest = closed.iterator();
        oldest.hasNext()
            && (totals.chunks > capacity + MOST_SPARE_CHUNKS
                || closed.size() > MOST_SPARE_CHUNKS); ) {
      oldest.next().pages.skip();
      oldest.remove();
    }
  }
}
