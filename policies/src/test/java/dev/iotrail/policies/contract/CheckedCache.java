package dev.iotrail.policies.contract;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.contract.Step.Block;
import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.policies.internal.Partitioned;
import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Drives a policy as a cache does, and fails as soon as the policy breaks its contract. */
final class CheckedCache implements PolicyListener {
  enum Numbering {
    /** As in replay: a block keeps its number. */
    STABLE,
    /** As in the live cache: a forgotten number goes to the next new block. */
    RECYCLED
  }

  private record Use(int block, int file, long position, int context, int process, long nextUse)
      implements FutureReference {}

  final Policy policy;

  private final int capacity;
  private final Numbering numbering;
  private final Map<Block, Integer> numbers = new HashMap<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Deque<Integer> free = new ArrayDeque<>();
  private final BitSet resident = new BitSet();
  private final BitSet known = new BitSet();
  private final BitSet unused = new BitSet();
  private final List<Block> victims = new ArrayList<>();
  private int residents;
  private int current = -1;
  private int hits;

  CheckedCache(PolicySpec spec, int capacity, Numbering numbering) {
    this.capacity = capacity;
    this.numbering = numbering;
    this.policy = spec.create(capacity, this);
  }

  void apply(Step step, long nextUse) {
    int block = numberOf(step.block());
    if (step.kind() == Step.Kind.INVALIDATE) {
      invalidate(block);
      return;
    }
    Block place = step.block();
    Use use =
        new Use(block, place.file(), place.position(), step.context(), step.process(), nextUse);
    boolean wasResident = resident.get(block);
    boolean hadRoom = residents < capacity;
    int earlierVictims = victims.size();
    current = block;
    if (step.kind() == Step.Kind.REFER) {
      refer(use, wasResident);
    } else if (!wasResident) {
      policy.prefetch(use);
      unused.set(block);
    }
    current = -1;
    residents += wasResident ? 0 : 1;
    resident.set(block);
    known.set(block);
    require(policy.contains(block), "the block was not admitted");
    require(residents <= capacity, "it holds more than its capacity");
    require(
        victims.size() == earlierVictims || !(wasResident || hadRoom), "it evicted without need");
  }

  private void refer(Use use, boolean wasResident) {
    if (unused.get(use.block())) {
      unused.clear(use.block());
      policy.usePrefetched(use);
    } else {
      require(policy.reference(use) == wasResident, "a hit is not the same as being resident");
    }
    hits += wasResident ? 1 : 0;
  }

  private void invalidate(int block) {
    int others = residents - (resident.get(block) ? 1 : 0);
    policy.invalidate(block);
    require(!known.get(block), "an invalidated block was not forgotten");
    require(!policy.contains(block), "an invalidated block is still resident");
    require(residents == others, "an invalidation evicted another block");
  }

  /** Compares the policy's word on every block with what its listener was told. */
  void audit() {
    for (int block = 0; block < blocks.size() + 2; block++) {
      require(policy.contains(block) == resident.get(block), "the listener missed a change");
    }
    if (policy instanceof Preloading preloading && numbering == Numbering.STABLE) {
      // The recycled run does not preload, and must make the same decisions.
      preloading.preload(new EveryThirdBlock());
    }
    if (policy instanceof Partitioned partitioned) {
      int total = partitioned.partitionSizes().values().stream().mapToInt(size -> size).sum();
      require(total == residents, "its partitions do not add up to its resident blocks");
    }
  }

  @Override
  public void evicted(int block) {
    require(block != current, "it evicted the block being referenced");
    require(resident.get(block), "it evicted a block that was not resident");
    resident.clear(block);
    unused.clear(block);
    residents--;
    victims.add(blocks.get(block));
  }

  @Override
  public void forgot(int block) {
    require(block != current, "it forgot the block being referenced");
    require(!resident.get(block), "it forgot a resident block");
    require(known.get(block), "it forgot a block that it did not know");
    known.clear(block);
    if (numbering == Numbering.RECYCLED) {
      numbers.remove(blocks.get(block));
      free.push(block);
    }
  }

  private int numberOf(Block block) {
    Integer number = numbers.get(block);
    if (number == null) {
      if (free.isEmpty()) {
        free.push(blocks.size());
        blocks.add(block);
      }
      number = free.pop();
      blocks.set(number, block);
      numbers.put(block, number);
    }
    return number;
  }

  int hits() {
    return hits;
  }

  List<Block> victims() {
    return victims;
  }

  /** How many block numbers were ever in use at once. */
  int numbersNeeded() {
    return blocks.size();
  }

  private static void require(boolean kept, String breach) {
    if (!kept) {
      throw new AssertionError(breach);
    }
  }

  /** Known blocks and unknown ones, which are not the ones that will come. */
  private final class EveryThirdBlock implements Preloading.Upcoming {
    @Override
    public int count() {
      return MOST;
    }

    @Override
    public int block(int index) {
      return 3 * index;
    }

    @Override
    public int file(int index) {
      return blocks.get(block(index) % blocks.size()).file();
    }

    @Override
    public long position(int index) {
      return blocks.get(block(index) % blocks.size()).position();
    }
  }
}
