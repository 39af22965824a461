package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Preloading;
import java.util.function.IntConsumer;

/**
 * PCC's detector (Gniady, Butt and Hu). A context is looping when most of the blocks that it has
 * read were read again, by any context.
 */
final class PccDetector implements Detector {
  private final StateTable<Counts> contexts = new StateTable<>(Counts::new);
  private final BlockHistory history;
  private final long threshold;
  private final float beta;

  /** Whether a gap counts towards the period of the context that ends it, not the one before. */
  private final boolean byReader;

  private float period = RunTable.NO_PERIOD;

  PccDetector(int capacity, long threshold, double beta, boolean byReader, IntConsumer dropped) {
    this.history = new BlockHistory(capacity, dropped);
    this.threshold = threshold;
    this.beta = (float) beta;
    this.byReader = byReader;
  }

  @Override
  public AccessPattern classify(Reference reference, long now) {
    int block = reference.block();
    Counts previous = history.contains(block) ? contexts.find(history.owner(block)) : null;
    Counts context = contexts.get(reference.context());
    if (previous != null) {
      previous.seq--;
      previous.loop++;
      Counts timed = byReader ? context : previous;
      timed.period = RunTable.average(timed.period, (float) (now - history.time(block)), beta);
    }
    history.record(block, reference.context(), now);
    period = context.period;
    long seq = context.seq++;
    if (context.loop > seq) {
      return AccessPattern.LOOPING;
    }
    return seq >= threshold ? AccessPattern.SEQUENTIAL : AccessPattern.OTHER;
  }

  @Override
  public float period() {
    return period;
  }

  @Override
  public boolean tracksBlocks() {
    return true;
  }

  @Override
  public boolean remembers(int block) {
    return history.contains(block);
  }

  @Override
  public void forget(int block) {
    history.remove(block);
  }

  private static final class Counts {
    long seq;
    long loop;
    float period = RunTable.NO_PERIOD;
  }

  @Override
  public int preload(Preloading.Upcoming upcoming) {
    return history.preload(upcoming);
  }
}
