package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.Partitioned;
import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.structure.ArcPartition;
import java.util.Map;

/** Adaptive replacement, with a real-valued target. {@link ArcPartition} has the paper's cases. */
final class Arc extends BasePolicy implements Partitioned, Preloading {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "arc",
              "Balances blocks used once against blocks used again, led by hits on the ghosts of each.",
              "Megiddo and Modha, FAST 2003",
              Arc::new)
          .heap(260);

  private final ArcPartition arc;

  private Arc(BuiltInSetup setup) {
    super(setup);
    arc = new ArcPartition(capacity, listener::forgot);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (arc.contains(block)) {
      arc.hit(block);
      return true;
    }
    arc.adapt(block);
    if (arc.size() == capacity) {
      listener.evicted(arc.evict(block));
    }
    arc.admit(block);
    return false;
  }

  @Override
  public boolean contains(int block) {
    return arc.contains(block);
  }

  @Override
  boolean remove(int block) {
    return arc.remove(block);
  }

  @Override
  public Map<String, Integer> partitionSizes() {
    return twoPartitions("recent", arc.recent(), "frequent", arc.size() - arc.recent());
  }

  @Override
  public Map<String, Integer> targets() {
    return Map.of("recent", (int) Math.round(arc.target()));
  }

  @Override
  public int preload(Upcoming upcoming) {
    return arc.preload(upcoming);
  }
}
