package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltIn.Trait;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.pattern.PartitionedPolicy;
import dev.iotrail.policies.internal.structure.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * Our own policy. It has no classes and no partitions: it learns how often blocks are used, from
 * their context, their past and their neighbours, and evicts the one that promises the fewest hits
 * for its further stay. Ranking by hit density follows LHD (Beckmann, Chen and Cidon). Where LRU or
 * MRU keeps choosing better victims, it follows them.
 */
public final class Trail extends PartitionedPolicy {
  public static final BuiltIn ENTRY =
      new BuiltIn(
              "trail",
              "Learns when each call site's blocks are next used, and keeps those that pay best.",
              "iotrail",
              Trail::new)
          .heap(600)
          .parameter("contexts", "1", "0 hides contexts, which shows what they are worth")
          .with(Trait.USES_CONTEXTS);

  /** The learner is built when this share of the cache has been missed, since it may never fill. */
  private static final float IDLE_SHARE = 0.03f;

  private final boolean usesContexts;
  private final MissClock clock;
  private final ResidentSlots residents;
  private final GhostTable ghosts;
  private final UseHistory pasts;
  private final RunDetector runs = new RunDetector();
  private @Nullable Learner learner;

  /** Of the block last observed. A place is a hash of the file and the position. */
  private long place;

  private long past;
  private long visit;

  /** Whether it has been placed, and so is only being put back after a {@link #lift}. */
  private boolean placed;

  private Trail(BuiltInSetup setup) {
    super(setup);
    usesContexts = setup.integer("contexts", 0, 1) == 1;
    clock = new MissClock(capacity);
    residents = new ResidentSlots();
    ghosts = new GhostTable(capacity, clock);
    pasts = new UseHistory(capacity);
  }

  @Override
  protected void observe(Reference reference, long now) {
    int slot = residents.slotOf(reference.block());
    int context = usesContexts ? reference.context() : 0;
    place = Hashes.of(reference.file(), reference.position());
    placed = false;
    if (slot == ResidentSlots.NONE) {
      observeMiss(reference, context);
    } else {
      observeHit(reference, context, slot);
    }
  }

  private void observeMiss(Reference reference, int context) {
    clock.miss();
    long before = ghosts.take(place);
    boolean first = before == UseHistory.NONE;
    int age = clock.since(UseHistory.time(before));
    boolean echo = !first && pasts.isEcho(age);
    past = first ? UseHistory.first(clock.now()) : pasts.after(before, age, clock.now());
    int warmth = 0;
    if (learner != null || clock.misses() > IDLE_SHARE * capacity) {
      if (!first) {
        learner().returned(place, reference.file(), before, echo, false);
      }
      learner().missed(before, context);
      warmth = learner().warm(reference, first);
    }
    boolean inRun = runs.includes(reference, context, echo);
    boolean onProbation = inRun && held() + waiting() == capacity;
    visit = LastReference.of(reference, context, warmth, echo ? 1 : 0, inRun, onProbation);
  }

  private void observeHit(Reference reference, int context, int slot) {
    clock.hit();
    long before = residents.past(slot);
    long last = residents.visit(slot);
    int age = clock.since(UseHistory.time(before));
    boolean echo = pasts.isEcho(age);
    past = pasts.after(before, age, clock.now());
    int warmth = LastReference.warmth(last);
    if (learner != null) {
      learner.returned(place, reference.file(), before, echo, true);
      learner.hit(slot, !echo || LastReference.context(last) != context);
      warmth = echo ? warmth : learner.warm(reference, false);
    }
    boolean inRun = runs.includes(reference, context, echo);
    boolean onProbation = inRun && echo && LastReference.onProbation(last);
    int echoes = echo ? LastReference.echoes(last) + 1 : 0;
    visit = LastReference.of(reference, context, warmth, echoes, inRun, onProbation);
  }

  @Override
  protected void place(int block) {
    int slot = residents.slotOf(block);
    if (slot != ResidentSlots.NONE) {
      residents.makeNewest(slot);
    } else {
      slot = residents.add(block, place, clock.misses());
      if (learner != null) {
        learner.arrived(slot);
      }
    }
    residents.set(slot, past, visit);
    if (learner != null && !placed) {
      learner.offer(slot, runs.length());
    }
    placed = true;
  }

  @Override
  protected int evict() {
    int slot = learner().victim();
    ghosts.add(residents.place(slot), residents.past(slot));
    return remove(slot);
  }

  /** The block keeps its slot, but without a past the search passes it by. */
  @Override
  protected boolean lift(int block) {
    int slot = residents.slotOf(block);
    past = residents.past(slot);
    residents.set(slot, UseHistory.NONE, visit);
    learner().lifted(slot);
    return true;
  }

  @Override
  protected void drop(int block) {
    int slot = residents.slotOf(block);
    if (slot != ResidentSlots.NONE) {
      remove(slot);
    }
  }

  @Override
  protected boolean holds(int block) {
    return residents.slotOf(block) != ResidentSlots.NONE;
  }

  @Override
  protected boolean remembers(int block) {
    return false;
  }

  private int remove(int slot) {
    if (learner != null) {
      learner.left(slot);
    }
    return residents.remove(slot);
  }

  private Learner learner() {
    if (learner == null) {
      learner = new Learner(capacity, residents, clock, pasts);
    }
    return learner;
  }
}
