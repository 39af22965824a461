package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltIn.Trait;
import dev.iotrail.policies.internal.Setup;
import dev.iotrail.policies.internal.pattern.PartitionedPolicy;
import dev.iotrail.policies.internal.structure.Hashes;
import java.util.function.LongUnaryOperator;

/**
 * Our own policy. It has no classes and no partitions: it learns, for each context and each kind of
 * past, how long blocks wait for their next use, and evicts the one that promises the fewest hits
 * for its further stay. Ranking by hit density follows LHD (Beckmann, Chen and Cidon).
 */
public final class Trail extends PartitionedPolicy {
  public static final BuiltIn ENTRY =
      new BuiltIn(
              "trail",
              "Learns when each call site's blocks are next used, and keeps those that pay best.",
              "iotrail",
              Trail::new)
          .parameter("contexts", "1", "0 hides contexts, which shows what they are worth")
          .with(Trait.USES_CONTEXTS);

  /** A reference continues a run if the block before it is among about this many recent ones. */
  private static final int RECENT_PLACES = 32;

  private final Residents residents;
  private final Ghosts ghosts;
  private final Model model;
  private final Past pasts;
  private final VictimSearch search;
  private final LongUnaryOperator report;
  private final boolean usesContexts;
  private final long[] recentPlaces = new long[RECENT_PLACES];

  /** Of the block last observed. */
  private long place;

  private long stay;
  private boolean missed;

  private Trail(Setup setup) {
    super(setup);
    usesContexts = setup.integer("contexts", 0, 1) == 1;
    residents = new Residents(capacity);
    ghosts = new Ghosts(capacity);
    model = new Model(capacity);
    pasts = new Past(capacity);
    search = new VictimSearch(capacity, residents, model);
    report = model::report;
  }

  @Override
  protected void observe(Reference reference, long now) {
    int slot = residents.slotOf(reference.block());
    place = Hashes.of(reference.file(), reference.position());
    missed = slot == Residents.NONE;
    if (missed) {
      model.miss();
      ghosts.sweep(report);
    }
    long ended = missed ? ghosts.take(place) : residents.stay(slot);
    boolean inRun = continuesRun(reference);
    // A run's blocks come and go together, so trading one run for another had better be worth it.
    boolean onProbation = missed && inRun && held() + waiting() == capacity;
    int past = Past.FIRST;
    if (ended != Stay.NONE) {
      int age = Stay.age(ended, model.now());
      model.used(ended);
      past = pasts.after(Stay.past(ended), age);
      onProbation |= Stay.onProbation(ended) && pasts.isEcho(age);
    }
    stay = model.begin(usesContexts ? reference.context() : 0, past, inRun, onProbation);
  }

  private boolean continuesRun(Reference reference) {
    long before = Hashes.of(reference.file(), reference.position() - 1);
    boolean continues = recentPlaces[(int) before & (RECENT_PLACES - 1)] == before;
    recentPlaces[(int) place & (RECENT_PLACES - 1)] = place;
    return continues;
  }

  @Override
  protected void place(int block) {
    int slot = residents.slotOf(block);
    if (slot == Residents.NONE) {
      slot = residents.add(block, place);
    }
    residents.setStay(slot, stay);
    if (missed) {
      search.arrived(slot);
    } else {
      search.hit(slot);
    }
  }

  @Override
  protected int evict() {
    int slot = search.find();
    return retire(slot, residents.place(slot));
  }

  @Override
  protected boolean lift(int block) {
    residents.remove(residents.slotOf(block));
    return true;
  }

  @Override
  protected void drop(int block) {
    int slot = residents.slotOf(block);
    if (slot != Residents.NONE) {
      // Under a place that nobody will ask for, it goes on counting as a block that was not used.
      retire(slot, ~residents.place(slot));
    }
  }

  private int retire(int slot, long ghostPlace) {
    long displaced = ghosts.add(ghostPlace, residents.stay(slot), model.now());
    if (displaced != Stay.NONE) {
      model.report(displaced);
    }
    return residents.remove(slot);
  }

  @Override
  protected boolean holds(int block) {
    return residents.slotOf(block) != Residents.NONE;
  }

  @Override
  protected boolean remembers(int block) {
    return false;
  }
}
