package dev.iotrail.agent.internal.steer;

import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.PageCache.Pages;
import dev.iotrail.agent.internal.steer.hint.ClosedFilePipe;
import dev.iotrail.agent.internal.steer.hint.HintTarget;
import dev.iotrail.agent.internal.steer.plan.Drop;
import dev.iotrail.agent.internal.steer.plan.PagePlan;
import dev.iotrail.agent.internal.steer.plan.PlannedFile;
import dev.iotrail.agent.internal.steer.plan.Ranges;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has Linux drop what the plan has let go, and tells the plan what Linux kept. */
final class Dropper {
  private final SharedPlan shared;
  private final @Nullable ClosedFilePipe closedFiles;

  Dropper(SharedPlan shared, @Nullable ClosedFilePipe closedFiles) {
    this.shared = shared;
    this.closedFiles = closedFiles;
  }

  /** Gives the hints, on any thread. What Linux keeps must then be retried or split. */
  Kept drop(Drop drop) {
    Kept kept = new Kept(drop);
    List<HintTarget> mappings = new ArrayList<>();
    for (HintTarget target : drop.targets()) {
      if (target.isMapping() && !target.isClosed()) {
        mappings.add(target);
      } else if (kept.descriptor == null && target.confirm()) {
        kept.descriptor = target;
      }
    }
    Ranges clean = drop.clean();
    for (int i = 0; i < clean.count(); i++) {
      long pages = drop(drop.name(), clean.from(i), clean.to(i), mappings, kept.descriptor);
      if (pages > 0) {
        kept.ranges.add(clean.from(i), clean.to(i));
        kept.pages += pages;
      }
    }
    Ranges cleaned = cleanAmong(drop.written(), kept.descriptor);
    if (cleaned.count() > 0) {
      shared.later(plan -> reportCleaned(plan, drop, cleaned));
    }
    kept.closed = kept.descriptor == null && mappings.isEmpty();
    return kept;
  }

  /** Has the plan name those ranges again, a little later. */
  void retry(Kept kept) {
    if (kept.closed && closedFiles != null && closedFiles.isAbandoned()) {
      shared.later(plan -> plan.drops.skipped(kept.pages));
    } else if (kept.pages > 0) {
      shared.later(plan -> reportRefused(plan, kept.drop, kept.ranges));
    }
  }

  /**
   * Breaks up the large folios that hold evicted pages beside wanted ones. Linux drops a folio only
   * whole, so the wanted pages are read again, and come in small ones. What stays then is given up.
   */
  void split(Kept kept) {
    HintTarget descriptor = kept.descriptor;
    long done = -1;
    for (int i = 0; descriptor != null && i < kept.ranges.count(); i++) {
      for (long edge : new long[] {kept.ranges.from(i), kept.ranges.to(i) - 1}) {
        long folio = edge & -PagePlan.FOLIO_BLOCKS;
        if (folio > done) {
          split(kept.drop.file(), descriptor, folio, folio + PagePlan.FOLIO_BLOCKS);
          done = folio;
        }
      }
    }
    long left = descriptor == null ? kept.pages : 0;
    for (int i = 0; descriptor != null && i < kept.ranges.count(); i++) {
      left += cached(List.of(descriptor), kept.ranges.from(i), kept.ranges.to(i));
    }
    long skipped = left;
    shared.later(plan -> plan.drops.skipped(skipped));
  }

  private void split(PlannedFile file, HintTarget descriptor, long from, long to) {
    @Nullable Ranges[] found = new Ranges[1];
    shared.await(plan -> found[0] = file.heldIfClean(from, to));
    Ranges held = found[0];
    Pages pages = descriptor.pages(from, to);
    if (held != null && pages != null && pages.unwritten() == 0 && pages.cached() > held.blocks()) {
      descriptor.drop(from, to);
      for (int i = 0; i < held.count(); i++) {
        descriptor.fetch(held.from(i), held.to(i));
      }
    }
  }

  /** Returns how many pages are known to be left. */
  private long drop(
      NamedFile name,
      long from,
      long to,
      List<HintTarget> mappings,
      @Nullable HintTarget descriptor) {
    Pages before = descriptor == null ? null : descriptor.pages(from, to);
    if (before != null && (before.cached() == 0 || before.unwritten() > 0)) {
      return before.cached();
    }
    for (HintTarget mapping : mappings) {
      mapping.drop(from, to);
    }
    if (descriptor != null) {
      descriptor.drop(from, to);
      return before == null ? cached(mappings, from, to) : cached(List.of(descriptor), from, to);
    }
    if (mappings.isEmpty()) {
      return closedFiles != null && closedFiles.drop(name, from, to) ? 0 : to - from;
    }
    return cached(mappings, from, to);
  }

  private static long cached(List<HintTarget> targets, long from, long to) {
    long cached = 0;
    for (HintTarget target : targets) {
      Pages pages = target.pages(from, to);
      cached += pages == null ? 0 : pages.cached();
    }
    return cached;
  }

  private static Ranges cleanAmong(Ranges written, @Nullable HintTarget descriptor) {
    Ranges clean = new Ranges();
    for (int i = 0; descriptor != null && i < written.count(); i++) {
      // By folio, since the end of a log is always dirty.
      for (long from = written.from(i); from < written.to(i); from += PagePlan.FOLIO_BLOCKS) {
        long to = Math.min(written.to(i), from + PagePlan.FOLIO_BLOCKS);
        Pages pages = descriptor.pages(from, to);
        if (pages != null && pages.unwritten() == 0) {
          clean.add(from, to);
        }
      }
    }
    return clean;
  }

  private static void reportRefused(PagePlan plan, Drop drop, Ranges kept) {
    for (int i = 0; plan.owns(drop.file()) && i < kept.count(); i++) {
      plan.drops.refused(drop.file(), kept.from(i), kept.to(i));
    }
  }

  private static void reportCleaned(PagePlan plan, Drop drop, Ranges cleaned) {
    for (int i = 0; plan.owns(drop.file()) && i < cleaned.count(); i++) {
      plan.drops.cleaned(drop.file(), cleaned.from(i), cleaned.to(i), drop.takenNanos());
    }
  }

  /** What is left of a drop. */
  static final class Kept {
    final Drop drop;
    final Ranges ranges = new Ranges();
    long pages;
    boolean closed;
    @Nullable HintTarget descriptor;

    Kept(Drop drop) {
      this.drop = drop;
    }
  }
}
