package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.structure.BlockLists.NONE;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.structure.BlockLists;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * A detector joined to UBM's allocator; {@code ubm}, {@code pcc} and {@code race} differ only in
 * the detector. Each class has a partition, and the one with the lowest marginal gain gives up a
 * block: sequential its newest, looping its slowest, other its oldest.
 */
final class MarginalGainPolicy extends PartitionedPolicy implements Classifier {
  private static final int SEQUENTIAL = LoopPartition.STEPS;
  private static final int OTHER = SEQUENTIAL + 1;

  private final BlockLists lists = new BlockLists(2);
  private final LoopPartition loops = new LoopPartition(lists);
  private final GainCurve otherGain;
  private final Detector detector;
  private AccessPattern pattern = AccessPattern.OTHER;
  private long now;

  /** The detector is given a consumer for the blocks that fall out of its history. */
  MarginalGainPolicy(BuiltInSetup setup, Function<IntConsumer, Detector> detector) {
    super(setup);
    this.otherGain = new GainCurve(capacity, this::release);
    this.detector = detector.apply(this::release);
  }

  @Override
  protected void observe(Reference reference, long now) {
    this.now = now;
    pattern = detector.classify(reference, now);
    otherGain.see(reference.block(), pattern == AccessPattern.OTHER);
  }

  @Override
  protected void place(int block) {
    lift(block);
    if (pattern == AccessPattern.LOOPING) {
      loops.add(block, detector.period(), now);
    } else {
      lists.addLast(pattern == AccessPattern.OTHER ? OTHER : SEQUENTIAL, block);
    }
  }

  @Override
  protected int evict() {
    int victim = lists.last(SEQUENTIAL);
    if (victim == NONE) {
      int others = lists.size(OTHER);
      victim = loops.size() == 0 ? NONE : loops.victim(now);
      if (victim == NONE || (others > 0 && otherGain.gainAt(others) < loops.marginalGain())) {
        victim = lists.first(OTHER);
      }
    }
    lift(victim);
    return victim;
  }

  @Override
  protected boolean lift(int block) {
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
    lift(block);
    otherGain.remove(block);
    detector.forget(block);
  }

  @Override
  protected boolean holds(int block) {
    return lists.contains(block);
  }

  @Override
  protected boolean remembers(int block) {
    return otherGain.contains(block) || detector.remembers(block);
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
    sizes.put("prefetched", waiting());
    return sizes;
  }
}
