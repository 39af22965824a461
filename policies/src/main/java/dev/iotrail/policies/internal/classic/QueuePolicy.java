package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.structure.BlockQueues;

/** A policy that keeps resident blocks in queues 0 and 1, and ghosts in queues 2 and 3. */
abstract class QueuePolicy extends BasePolicy implements Preloading {
  final BlockQueues queues = new BlockQueues();

  QueuePolicy(BuiltInSetup setup) {
    super(setup);
  }

  @Override
  public final boolean contains(int block) {
    return queues.queueOf(block) >>> 1 == 0;
  }

  @Override
  final boolean remove(int block) {
    return queues.remove(block);
  }

  /** Forgets the oldest of these ghosts if there is one too many. */
  final void trim(int ghosts, int limit) {
    if (queues.size(ghosts) > limit) {
      listener.forgot(queues.removeFirst(ghosts));
    }
  }

  @Override
  public final int preload(Upcoming upcoming) {
    return queues.preload(upcoming);
  }
}
