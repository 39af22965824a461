package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.pattern.LoopLottery.OUTSIDER;
import static dev.iotrail.policies.internal.structure.BlockLists.NONE;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.Pipelined;
import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.pattern.ContextDetector.Manager;
import dev.iotrail.policies.internal.pattern.ContextDetector.Verdict;
import dev.iotrail.policies.internal.structure.ArcPartition;
import dev.iotrail.policies.internal.structure.ArrayGrowth;
import dev.iotrail.policies.internal.structure.BlockLists;
import dev.iotrail.policies.internal.structure.Hashes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A detector joined to AMP's allocator; {@code amp} and {@code cap} differ only in the detector.
 * There is one ARC partition, one MRU partition for each looping context, and spare blocks, which
 * leave first.
 *
 * <p>A partition grows, at the cost of a random other, as often as a window of further blocks would
 * have given it a hit: ARC when one of its latest ghosts is referenced, and a loop on
 * (window)/(loop size) of its references.
 */
final class MultiPartitionPolicy extends PartitionedPolicy
    implements Classifier, Preloading, Pipelined {
  private static final int SPARE = 0;

  /** Where a block is bound if not for a list: ARC, as new to the cache or as used again. */
  private static final int ARC_NEW = RecentWindow.PARTITIONS - 1;

  private static final int ARC_AGAIN = RecentWindow.PARTITIONS - 2;

  /** The spare list, then one list for each context's slot. */
  private final BlockLists lists = new BlockLists();

  private final ArcPartition arc;
  private final LoopLottery loops;
  private final StateTable<ContextRecency> recencies;
  private final ContextDetector detector;
  private final int window;
  private final @Nullable RecentWindow recent;

  /** For each loop, the blocks that it may still take from others. */
  private double[] credits = new double[0];

  private int arcEvictions;

  /** For each of ARC's ghosts, that count when it left. */
  private int[] evictedAt = new int[0];

  private Verdict verdict = new Verdict("other", Manager.ARC);
  private int loop;
  private boolean arcMayGrow;

  MultiPartitionPolicy(BuiltInSetup setup, ContextDetector detector) {
    super(setup);
    double weight = setup.number("weight", 1, 1e9);
    this.recencies = new StateTable<>(() -> new ContextRecency(capacity, weight));
    this.window = Math.max(1, setup.share("window", 0, 1));
    this.arc = new ArcPartition(window, this::release);
    this.loops = new LoopLottery(setup.integer("draws", 1, 64));
    this.detector = detector;
    this.recent = RecentWindow.of(setup, (block, to, time) -> enter(block, to), this::release);
  }

  @Override
  protected void observe(Reference reference, long now) {
    ContextRecency recency = recencies.get(reference.context());
    recency.see(Hashes.of(reference.file(), reference.position()));
    verdict = detector.classify(reference, recency, now);
    int block = reference.block();
    if (recent != null) {
      recent.see(block, holds(block), now);
    }
    arcMayGrow = false;
    if (verdict.manager() == Manager.MRU) {
      loop = recencies.slotOf(reference.context()) + 1;
      loops.setLength(loop, recency.distinctBlocks());
      credits = ArrayGrowth.toFit(credits, loop);
      double earned = Math.min(1, (double) window / recency.distinctBlocks());
      credits[loop] = Math.min(window, credits[loop] + earned);
    } else if (verdict.manager() == Manager.ARC && arc.isGhost(block)) {
      arcMayGrow = arcEvictions - evictedAt[block] < window;
      arc.adapt(block);
    }
  }

  @Override
  protected void place(int block) {
    boolean wasHeld = takeOut(block) || (recent != null && holds(block));
    int to =
        switch (verdict.manager()) {
          case SPARE -> SPARE;
          case MRU -> loop;
          case ARC -> wasHeld ? ARC_AGAIN : ARC_NEW;
        };
    if (recent == null) {
      enter(block, to);
    } else {
      if (arc.contains(block)) {
        arc.remove(block);
      }
      recent.add(block, to);
    }
    arcMayGrow = false;
  }

  private void enter(int block, int to) {
    if (to < ARC_AGAIN) {
      arc.remove(block);
      if (to != SPARE && lists.size(to) == 0) {
        loops.add(to);
      }
      lists.addLast(to, block);
    } else if (arc.contains(block)) {
      arc.hit(block);
    } else {
      arc.resize(Math.max(window, arc.size() + 1));
      arc.admit(block);
      if (to == ARC_AGAIN) {
        arc.hit(block);
      }
    }
  }

  @Override
  protected int evict() {
    if (recent != null) {
      recent.prepareEviction(lists.size(SPARE) + loops.size() + arc.size() == 0);
    }
    int list = lists.size(SPARE) > 1 ? SPARE : donor();
    if (list == OUTSIDER) {
      int victim = arc.evict(current());
      evictedAt = ArrayGrowth.toFit(evictedAt, victim);
      evictedAt[victim] = ++arcEvictions;
      return victim;
    }
    int victim = lists.last(list);
    takeOut(victim);
    return victim;
  }

  /**
   * The list that gives up a block, or {@code OUTSIDER} for ARC. Even the last spare block must be
   * earned: a scan replaces it from any partition, so it would hand blocks to whoever misses most.
   */
  private int donor() {
    boolean arcHolds = arc.size() > 0;
    boolean spareHolds = lists.size(SPARE) > 0;
    if (verdict.manager() == Manager.MRU && lists.size(loop) > 0) {
      if (credits[loop] < 1 || (loops.size() == 1 && !arcHolds && !spareHolds)) {
        return loop;
      }
      credits[loop]--;
      return spareHolds ? SPARE : loops.draw(loop, arcHolds);
    }
    if (verdict.manager() == Manager.ARC && arcHolds) {
      if (!arcMayGrow || (loops.size() == 0 && !spareHolds)) {
        return OUTSIDER;
      }
      return spareHolds ? SPARE : loops.draw(OUTSIDER, false);
    }
    return spareHolds ? SPARE : loops.draw(OUTSIDER, arcHolds);
  }

  @Override
  protected boolean lift(int block) {
    return takeOut(block) || (recent != null && recent.lift(block));
  }

  private boolean takeOut(int block) {
    int list = lists.listOf(block);
    if (list == NONE) {
      return false;
    }
    lists.remove(block);
    if (list != SPARE && lists.size(list) == 0) {
      loops.remove(list);
    }
    return true;
  }

  @Override
  protected void drop(int block) {
    takeOut(block);
    arc.remove(block);
    if (recent != null) {
      recent.forget(block);
    }
  }

  @Override
  protected boolean holds(int block) {
    return (recent != null && recent.holds(block)) || lists.contains(block) || arc.contains(block);
  }

  @Override
  protected boolean remembers(int block) {
    return arc.isGhost(block) || (recent != null && recent.remembers(block));
  }

  @Override
  public String lastClass() {
    return verdict.label();
  }

  @Override
  public Map<String, Integer> partitionSizes() {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    int inWindow = recent == null ? 0 : recent.size();
    sizes.put("spare", lists.size(SPARE));
    sizes.put("mru", held() - lists.size(SPARE) - arc.size() - inWindow);
    sizes.put("arc", arc.size());
    if (recent != null) {
      sizes.put("recent", inWindow);
    }
    sizes.put("prefetched", waiting());
    return sizes;
  }

  @Override
  public int preload(Preloading.Upcoming upcoming) {
    int sum = 0;
    for (int i = 0; i < upcoming.count(); i++) {
      sum += upcoming.file(i) + (int) upcoming.position(i);
    }
    return sum + detector.preload(upcoming) + lists.preload(upcoming) + arc.preload(upcoming);
  }

  @Override
  public @Nullable FirstStage detach(LongSupplier verdicts) {
    return detector instanceof Pipelined pipelined ? pipelined.detach(verdicts) : null;
  }
}
