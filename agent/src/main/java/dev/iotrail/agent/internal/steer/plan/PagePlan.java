package dev.iotrail.agent.internal.steer.plan;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.cache.policy.LivePolicy;
import dev.iotrail.agent.internal.cache.policy.ResidencyListener;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.steer.hint.HintTarget;
import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.policies.internal.readahead.ReadAheads;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides what Linux should hold. It runs the policy as a shadow, and turns what that admits and
 * evicts into ranges to fetch and to drop. It makes no system call, and one thread uses it at a
 * time.
 */
public final class PagePlan {
  /** Beside the policy's own, when no two blocks are near each other. */
  public static final int HEAP_PER_BLOCK = Chunk.HEAP_BYTES;

  public static final int FOLIO_BLOCKS = FilePages.FOLIO_BLOCKS;

  /**
   * Without a budget, Linux reads ahead again in a file of which one block in this many was read.
   * By then the single reads have taken about as long as reading all of it would.
   */
  private static final int DENSE = 20;

  /** Memory is short then, and there may be many runs. */
  private static final int CAPACITY_PER_REFETCH = 32;

  /**
   * How to plan.
   *
   * @param capacity the budget in blocks; without one, how many blocks the classifier remembers
   * @param memoryBlocks what Linux could hold
   * @param reachesClosedFiles whether another process drops the pages of closed files
   */
  public record Settings(
      PolicySpec policy,
      String readAhead,
      int capacity,
      boolean budgeted,
      long memoryBlocks,
      int mostFiles,
      boolean reachesClosedFiles) {}

  public final DropQueue drops;

  private final Settings settings;
  private final LivePolicy policy;
  private final Residency residency = new Residency();
  private long usedBlocks;
  private long readMisses;
  private long filesLeftAlone;

  public PagePlan(Settings settings) {
    this.settings = settings;
    drops = new DropQueue(settings.capacity(), settings.reachesClosedFiles());
    policy =
        LivePolicy.heardBy(
            settings.policy(),
            new ReadAheadSource(),
            settings.capacity(),
            settings.mostFiles(),
            residency);
  }

  public PlannedFile file(NamedFile name, long nanos) {
    FileEntry entry = policy.entry(name);
    if (!(entry.owner() instanceof PlannedFile)) {
      entry.keepAlive(new PlannedFile(entry, name, new FilePages(drops.totals), nanos - 1));
    }
    PlannedFile file = planned(entry);
    file.name = name;
    return file;
  }

  /** False for a file of an earlier plan. */
  public boolean owns(PlannedFile file) {
    return file.pages.totals == drops.totals;
  }

  /** Takes a way to hint a file. */
  public void addTarget(PlannedFile file, HintTarget target) {
    file.openTargets().add(target);
    drops.reopened(file);
  }

  public void opened(PlannedFile file, long size) {
    resize(file, size);
    policy.opened(file.entry, size);
  }

  /** Takes a descriptor or a mapping that was opened unseen, and reaches this far. */
  public void reaches(PlannedFile file, long size) {
    if (size > file.size) {
      opened(file, size);
    }
  }

  /**
   * Returns the blocks to read from the device, the call's own among them; null if there are none.
   */
  public @Nullable Ranges read(
      PlannedFile file, long offset, long length, @Nullable CallSite site) {
    if (!use(file, offset + length)) {
      return null;
    }
    readMisses += policy.read(file.entry, offset, length, site, LivePolicy.NOT_FETCHED);
    file.scan.read(
        Blocks.at(offset),
        Blocks.covering(offset + length),
        residency.admitted != null && policy.wasSequential());
    if (!settings.budgeted() && file.scan.evictBehind(file.pages, false)) {
      drops.add(file, FOLIO_BLOCKS);
    }
    return residency.takeAdmitted(file);
  }

  public void written(
      PlannedFile file, long offset, long length, @Nullable CallSite site, long nanos) {
    if (use(file, offset + length)) {
      policy.written(file.entry, offset, length, site);
      residency.admitted = null;
      changed(file, offset, length, nanos);
    }
  }

  /** Takes a store through a mapping, whose reference was made as a read. */
  public void changed(PlannedFile file, long offset, long length, long nanos) {
    file.pages.written(Blocks.at(offset), Blocks.covering(offset + length), nanos);
    file.scan.ruleOut();
  }

  /** Takes a sync that began at that time. */
  public void synced(PlannedFile file, long nanos) {
    file.syncedNanos = nanos;
    if (file.pages.hasWaiting()) {
      drops.add(file, file.pages.undroppedBlocks());
      file.pages.retryWaiting();
    }
  }

  public void truncated(PlannedFile file, long size) {
    residency.invalidating = true;
    policy.truncated(file.entry, size);
    forgetFrom(file, size);
  }

  public void deleted(PlannedFile file) {
    residency.invalidating = true;
    policy.deleted(file.entry);
    forgetFrom(file, 0);
  }

  /** Gives up a file for which the application has hints of its own. */
  public void leaveAlone(PlannedFile file) {
    if (!file.leftAlone) {
      deleted(file);
      file.leftAlone = true;
      filesLeftAlone++;
    }
  }

  /** What to drop while one of a file's targets is still open; or null. */
  public @Nullable Drop closing(PlannedFile file, long nanos) {
    // The policy would evict a scan's last blocks next, when nobody can drop them any more.
    boolean lastChance = drops.hasClosedFiles();
    if (file.openTargets().size() == 1 && (lastChance || !settings.budgeted())) {
      file.scan.evictBehind(file.pages, true);
    }
    return drops.takeAtClose(file, nanos);
  }

  /**
   * Whether the kernel's read-ahead should be off for a file. While everything fits, it is the
   * quickest way to warm up.
   */
  public boolean steers(PlannedFile file) {
    if (file.leftAlone) {
      return false;
    }
    long blocks = Blocks.covering(file.size);
    return settings.budgeted()
        ? usedBlocks > settings.capacity() || drops.isSweeping()
        : file.fetched * DENSE < blocks || blocks > settings.memoryBlocks() / 2;
  }

  /** How far to fetch again ahead of a run, if Linux turns out to have dropped what is held. */
  public long refetchEnd(PlannedFile file, long from) {
    int blocks = Math.max(ReadAheads.LARGEST_WINDOW, settings.capacity() / CAPACITY_PER_REFETCH);
    return file.heldUpTo(from, from + Math.min(FOLIO_BLOCKS, blocks));
  }

  public CacheCounts counts() {
    CacheCounts counts = policy.counts();
    Map<String, Long> totals = new LinkedHashMap<>();
    for (String name :
        List.of(
            "references",
            "hits",
            "misses",
            "repeats",
            "resident_blocks",
            "evictions",
            "invalidations",
            "prefetched",
            "prefetched_unused")) {
      totals.put(name, counts.totals().getOrDefault(name, 0L));
    }
    totals.put(
        "predicted_device_bytes", Blocks.start(readMisses + totals.getOrDefault("prefetched", 0L)));
    totals.put("files_left_alone", filesLeftAlone);
    drops.addTo(totals);
    return new CacheCounts(totals, counts.partitions(), counts.contexts());
  }

  private boolean use(PlannedFile file, long end) {
    if (file.leftAlone) {
      return false;
    }
    if (!file.counted) {
      file.counted = true;
      usedBlocks += Blocks.covering(file.size);
    }
    if (end > file.size) {
      resize(file, end);
    }
    if (!file.swept && drops.isSweeping()) {
      drops.add(file, 0);
    }
    return true;
  }

  private void forgetFrom(PlannedFile file, long size) {
    residency.invalidating = false;
    file.pages.cut(Blocks.covering(size));
    resize(file, size);
  }

  private void resize(PlannedFile file, long size) {
    usedBlocks += file.counted ? Blocks.covering(size) - Blocks.covering(file.size) : 0;
    file.size = size;
  }

  private static PlannedFile planned(FileEntry entry) {
    return (PlannedFile) Objects.requireNonNull(entry.owner());
  }

  private final class ReadAheadSource implements Supplier<@Nullable ReadAhead> {
    @Override
    public @Nullable ReadAhead get() {
      String name = settings.readAhead();
      return name.equals(ReadAheads.NONE) ? null : ReadAheads.create(name, settings.capacity());
    }
  }

  private final class Residency implements ResidencyListener {
    @Nullable Ranges admitted;
    boolean invalidating;

    @Override
    public void admitted(FileEntry entry, long position) {
      planned(entry).pages.hold(position);
      if (admitted == null) {
        admitted = new Ranges();
      }
      admitted.add(position, position + 1);
    }

    @Override
    public void left(FileEntry entry, long position) {
      PlannedFile file = planned(entry);
      if (invalidating || !settings.budgeted()) {
        file.pages.release(position);
      } else {
        file.pages.evict(position, position + 1);
        drops.startSweeping();
        drops.add(file, 1);
      }
    }

    @Nullable Ranges takeAdmitted(PlannedFile file) {
      Ranges ranges = admitted == null ? null : admitted.sorted();
      admitted = null;
      file.fetched += ranges == null ? 0 : ranges.blocks();
      return ranges;
    }
  }
}
