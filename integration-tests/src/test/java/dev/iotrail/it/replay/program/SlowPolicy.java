package dev.iotrail.it.replay.program;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.PolicySetup;
import dev.iotrail.policies.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** Keeps one block, and takes its time over each reference until the file {@code go} exists. */
public final class SlowPolicy implements PolicyProvider, Policy {
  private int kept = -1;
  private boolean going;

  @Override
  public String name() {
    return "slow";
  }

  @Override
  public String idea() {
    return "Waits for the test.";
  }

  @Override
  public Policy create(PolicySetup setup) {
    return new SlowPolicy();
  }

  @Override
  public boolean reference(Reference reference) {
    going = going || Files.exists(Path.of("go"));
    if (!going) {
      LockSupport.parkNanos(100_000);
    }
    boolean hit = contains(reference.block());
    kept = reference.block();
    return hit;
  }

  @Override
  public boolean contains(int block) {
    return block == kept;
  }

  @Override
  public void invalidate(int block) {
    kept = contains(block) ? -1 : kept;
  }
}
