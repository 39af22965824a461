package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltIn.Trait;
import dev.iotrail.policies.internal.Setup;
import dev.iotrail.policies.internal.pattern.PartitionedPolicy;
import dev.iotrail.policies.internal.structure.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * Our own policy. It has no classes and no partitions: it learns how often blocks are used, from
 * their context, their past and their neighbours, and evicts the one that promises the fewest hits
 * for its further stay. Ranking by hit density follows LHD (Beckmann, Chen and Cidon).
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
  private final Clock clock;
  private final Residents residents;
  private final Ghosts ghosts;
  private final Past pasts;
  private final Runs runs = new Runs();
  private @Nullable Learner learner;

  /** Of the block last observed. A place is a hash of the file and the position. */
  private long place;

  private long past;
  private int visit;

  private Trail(Setup setup) {
    super(setup);
    usesContexts = setup.integer("contexts", 0, 1) == 1;
    clock = new Clock(capacity);
    residents = new Residents(capacity);
    ghosts = new Ghosts(capacity, clock);
    pasts = new Past(capacity);
  }

  @Override
  protected void observe(Reference reference, long now) {
    int slot = residents.slotOf(reference.block());
    int context = usesContexts ? reference.context() : 0;
    place = Hashes.of(reference.file(), reference.position());
    if (slot == Residents.NONE) {
      observeMiss(reference, context);
    } else {
      observeHit(reference, context, slot);
    }
  }

  private void observeMiss(Reference reference, int context) {
    clock.miss();
    long before = ghosts.take(place);
    boolean first = before == Past.NONE;
    int age = clock.since(Past.time(before));
    boolean echo = !first && pasts.isEcho(age);
    past = first ? Past.first(clock.now()) : pasts.after(before, age, clock.now());
    int warmth = 0;
    if (learner != null || clock.misses() > IDLE_SHARE * capacity) {
      learner().missed(place, before);
      warmth = learner().warm(reference, first);
    }
    boolean inRun = runs.includes(reference, context, echo);
    boolean onProbation = inRun && held() + waiting() == capacity;
    visit = Visit.of(context, reference.file(), warmth, echo ? 1 : 0, inRun, onProbation);
  }

  private void observeHit(Reference reference, int context, int slot) {
    clock.hit();
    long before = residents.past(slot);
    int last = residents.visit(slot);
    int age = clock.since(Past.time(before));
    boolean echo = pasts.isEcho(age);
    past = pasts.after(before, age, clock.now());
    int warmth = Visit.warmth(last);
    if (learner != null) {
      learner.hit(place, before, slot, !echo || !Visit.isBy(last, context));
      warmth = echo ? warmth : learner.warm(reference, false);
    }
    boolean inRun = runs.includes(reference, context, echo);
    boolean onProbation = inRun && echo && Visit.onProbation(last);
    int echoes = echo ? Visit.echoes(last) + 1 : 0;
    visit = Visit.of(context, reference.file(), warmth, echoes, inRun, onProbation);
  }

  @Override
  protected void place(int block) {
    int slot = residents.slotOf(block);
    if (slot != Residents.NONE) {
      residents.set(slot, past, visit);
      return;
    }
    slot = residents.add(block, place, clock.misses());
    residents.set(slot, past, visit);
    if (learner != null) {
      learner.arrived(slot);
    }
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
    residents.set(slot, Past.NONE, visit);
    learner().lifted(slot);
    return true;
  }

  @Override
  protected void drop(int block) {
    int slot = residents.slotOf(block);
    if (slot != Residents.NONE) {
      remove(slot);
    }
  }

  @Override
  protected boolean holds(int block) {
    return residents.slotOf(block) != Residents.NONE;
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
