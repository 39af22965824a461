package dev.iotrail.it.cache;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.PolicySetup;
import dev.iotrail.policies.Reference;
import java.util.BitSet;

/** A plugin that never evicts, and throws once it is asked about a file's second block. */
public final class FailingPolicy implements PolicyProvider, Policy {
  private final BitSet resident = new BitSet();

  @Override
  public String name() {
    return "failing";
  }

  @Override
  public String idea() {
    return "Turns the agent off.";
  }

  @Override
  public Policy create(PolicySetup setup) {
    return new FailingPolicy();
  }

  @Override
  public boolean reference(Reference reference) {
    if (reference.position() == 1) {
      throw new IllegalStateException("the second block");
    }
    boolean hit = resident.get(reference.block());
    resident.set(reference.block());
    return hit;
  }

  @Override
  public boolean contains(int block) {
    return resident.get(block);
  }

  @Override
  public void invalidate(int block) {}
}
