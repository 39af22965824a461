package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.pattern.RunTable.NO_PERIOD;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Preloading;

/**
 * RACE's detector (Zhu and Jiang, Algorithm 1). A block inside a known run is looping; any other
 * block takes the class that its context has earned.
 */
final class RaceDetector implements Detector {
  private final RunTable runs;
  private final StateTable<Counts> contexts = new StateTable<>(Counts::new);
  private final long threshold;
  private final float beta;
  private float period = NO_PERIOD;

  RaceDetector(int capacity, long threshold, double alpha, double beta) {
    this.runs = new RunTable(capacity, alpha);
    this.threshold = threshold;
    this.beta = (float) beta;
  }

  @Override
  public AccessPattern classify(Reference reference, long now) {
    Counts context = contexts.get(reference.context());
    if (runs.visit(reference.file(), reference.position(), now)) {
      context.reused++;
      context.fresh--;
      period = runs.period();
      if (period == NO_PERIOD) {
        period = context.period;
      } else {
        context.period = RunTable.average(context.period, period, beta);
      }
      return AccessPattern.LOOPING;
    }
    context.fresh++;
    if (context.reused >= context.fresh) {
      period = context.period;
      return AccessPattern.LOOPING;
    }
    return context.fresh > threshold ? AccessPattern.SEQUENTIAL : AccessPattern.OTHER;
  }

  @Override
  public float period() {
    return period;
  }

  Counts countsOf(int context) {
    return contexts.get(context);
  }

  /** One row of the context table. */
  static final class Counts {
    long fresh;
    long reused;
    float period = NO_PERIOD;
  }

  @Override
  public int preload(Preloading.Upcoming upcoming) {
    return runs.preload(upcoming);
  }
}
