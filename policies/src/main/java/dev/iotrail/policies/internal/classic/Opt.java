package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltIn.Trait;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.policies.internal.structure.IndexedHeap;

/** Belady's optimum, among policies that admit every block they miss and fetch no other. */
final class Opt extends BasePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "opt",
              "Evicts the block needed furthest in the future: the bound for every other policy.",
              "Belady, IBM Systems Journal 1966",
              Opt::new)
          .with(Trait.OFFLINE)
          .with(Trait.SEES_REPEATS);

  private final IndexedHeap furthestFirst = new IndexedHeap();

  private Opt(BuiltInSetup setup) {
    super(setup);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    boolean hit = furthestFirst.contains(block);
    if (!hit && furthestFirst.size() == capacity) {
      drop(furthestFirst.min());
    }
    furthestFirst.put(block, -((FutureReference) reference).nextUse());
    return hit;
  }

  @Override
  public void usePrefetched(Reference reference) {
    reference(reference);
  }

  @Override
  public boolean contains(int block) {
    return furthestFirst.contains(block);
  }

  @Override
  boolean remove(int block) {
    return furthestFirst.remove(block);
  }
}
