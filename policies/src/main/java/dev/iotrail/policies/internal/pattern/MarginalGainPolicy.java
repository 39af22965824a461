package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.structure.BlockLists.NONE;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.Pipelined;
import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.structure.BlockLists;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A detector joined to UBM's allocator; {@code ubm}, {@code pcc} and {@code race} differ only in
 * the detector. Each class has a partition, and the one with the lowest marginal gain gives up a
 * block: sequential its newest, looping its slowest, other its oldest. A {@link RecentWindow} may
 * stand in front of them.
 */
final class MarginalGainPolicy extends PartitionedPolicy
    implements Classifier, Preloading, Pipelined {
  private static final int SEQUENTIAL = LoopPartition.STEPS;
  private static final int OTHER = SEQUENTIAL + 1;

  /** A sequential block, and a looping one, is given up after so many {@link SequentialWait}s. */
  private static final int WAITS_OF_SEQUENTIAL = 2;

  private static final int WAITS_OF_LOOPING = 3;

  private final BlockLists lists = new BlockLists(2);
  private final LoopPartition loops = new LoopPartition(lists);
  private final GainCurve otherGain;
  private Detector detector;
  private final @Nullable RecentWindow window;
  private final SequentialWait wait;
  private AccessPattern pattern = AccessPattern.OTHER;
  private int partition;
  private long now;

  /** The detector is given a consumer for the blocks that fall out of its history. */
  MarginalGainPolicy(BuiltInSetup setup, Function<IntConsumer, Detector> detector) {
    super(setup);
    this.otherGain = new GainCurve(capacity, this::release);
    this.detector = detector.apply(this::release);
    this.window = RecentWindow.of(setup, this::enter, this::release);
    this.wait = new SequentialWait(capacity);
  }

  @Override
  protected void observe(Reference reference, long now) {
    this.now = now;
    if (window != null) {
      window.follow(reference.file(), reference.position());
      score(reference.block(), window);
    }
    pattern = detector.classify(reference, now);
    otherGain.see(reference.block(), pattern == AccessPattern.OTHER);
    if (window != null && window.returning()) {
      partition = SEQUENTIAL;
    } else if (pattern == AccessPattern.LOOPING) {
      partition = LoopPartition.stepOf(detector.period());
    } else {
      partition = pattern == AccessPattern.OTHER ? OTHER : SEQUENTIAL;
    }
  }

  private void score(int block, RecentWindow window) {
    boolean recent = window.holds(block);
    int from = recent ? window.partitionOf(block) : lists.listOf(block);
    if (from == SEQUENTIAL) {
      wait.add(
          now - (recent ? window.timeOf(block) : lists.longField(block, LoopPartition.TIME)), now);
    }
    window.see(block, from != NONE, now);
  }

  @Override
  protected void place(int block) {
    if (window == null || !window.holds(block)) {
      takeOut(block);
    }
    if (window == null) {
      enter(block, partition, now);
    } else {
      window.add(block, partition);
    }
  }

  private void enter(int block, int list, long time) {
    if (list < SEQUENTIAL) {
      loops.add(block, list, time);
    } else {
      lists.addLast(list, block);
      lists.setLongField(block, LoopPartition.TIME, time);
    }
  }

  @Override
  protected int evict() {
    if (window != null) {
      window.prepareEviction(loops.size() + lists.size(SEQUENTIAL) + lists.size(OTHER) == 0);
    }
    int victim = lists.last(SEQUENTIAL);
    if (window != null && window.catchingUp()) {
      victim = older(loops.oldestBlock(), older(lists.first(SEQUENTIAL), lists.first(OTHER)));
    } else if (victim == NONE) {
      int others = lists.size(OTHER);
      victim = loops.size() == 0 ? NONE : loops.victim(now);
      if (victim == NONE || (others > 0 && otherGain.gainAt(others) < loops.marginalGain())) {
        victim = lists.first(OTHER);
      }
    } else if (window != null && wait.known() && !window.returning()) {
      victim = givenUpOr(victim, window.lruVictimTime());
    }
    takeOut(victim);
    return victim;
  }

  private int older(int one, int other) {
    if (one == NONE || other == NONE) {
      return one == NONE ? other : one;
    }
    long time = lists.longField(one, LoopPartition.TIME);
    return time <= lists.longField(other, LoopPartition.TIME) ? one : other;
  }

  private int givenUpOr(int newestSequential, long lruVictimTime) {
    int oldest = lists.first(SEQUENTIAL);
    if (lists.longField(oldest, LoopPartition.TIME) < wait.before(now, WAITS_OF_SEQUENTIAL)) {
      return oldest;
    }
    if (!wait.continues(now, WAITS_OF_SEQUENTIAL)) {
      return newestSequential;
    }
    long limit = wait.before(now, WAITS_OF_LOOPING);
    if (wait.suitsLru(now, lruVictimTime)) {
      limit = Math.max(limit, lruVictimTime + 1);
    }
    int overdue = loops.overdue(now, limit);
    return overdue == NONE ? newestSequential : overdue;
  }

  @Override
  protected boolean lift(int block) {
    return takeOut(block) || (window != null && window.lift(block));
  }

  private boolean takeOut(int block) {
    int list = lists.listOf(block);
    if (list >= SEQUENTIAL) {
      lists.remove(block);
    } else if (list != NONE) {
      loops.remove(block);
    }
    return list != NONE;
  }

  @Override
  protected void drop(int block) {
    takeOut(block);
    if (window != null) {
      window.forget(block);
    }
    otherGain.remove(block);
    detector.forget(block);
  }

  @Override
  protected boolean holds(int block) {
    return (window != null && window.holds(block)) || lists.contains(block);
  }

  @Override
  protected boolean remembers(int block) {
    return (window != null && window.remembers(block))
        || otherGain.contains(block)
        || detector.remembers(block);
  }

  @Override
  public String lastClass() {
    return pattern.label;
  }

  @Override
  public Map<String, Integer> partitionSizes() {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    sizes.put(AccessPattern.SEQUENTIAL.label, lists.size(SEQUENTIAL));
    sizes.put(AccessPattern.LOOPING.label, loops.size());
    sizes.put(AccessPattern.OTHER.label, lists.size(OTHER));
    if (window != null) {
      sizes.put("recent", window.size());
    }
    sizes.put("prefetched", waiting());
    return sizes;
  }

  @Override
  public int preload(Preloading.Upcoming upcoming) {
    return detector.preload(upcoming) + lists.preload(upcoming) + otherGain.preload(upcoming);
  }

  @Override
  public Pipelined.@Nullable FirstStage detach(LongSupplier verdicts) {
    if (detector.tracksBlocks()) {
      return null;
    }
    Pipelined.FirstStage stage = DetachedDetector.firstStage(detector);
    detector = new DetachedDetector(verdicts);
    return stage;
  }
}
