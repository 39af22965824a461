package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.Pipelined;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.policies.internal.drive.CacheDriver;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import dev.iotrail.replay.internal.stream.StreamLimits;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Plays one stream against one cache. */
final class Simulation {
  /**
   * Few steps at a time let the JIT compile the loop as a whole method, and pace the progress bar.
   */
  private static final int STEPS = 1 << 12;

  /** Up to here a policy gets the capacity that was asked for, even if nothing could fill it. */
  private static final int ALWAYS_EXACT_CAPACITY = 1 << 20;

  private final BlockStream stream;
  private final Trial trial;
  private final ReferenceCursor cursor;
  private final boolean showRepeats;
  private final CacheDriver driver;
  private final @Nullable DeviceReads reads;
  private final @Nullable SimulationObserver observer;

  /** Null if the observer or the device must hear of each reference. */
  private final @Nullable BatchPlayer player;

  Simulation(
      BlockStream stream,
      Trial trial,
      SimulationRules rules,
      @Nullable SimulationObserver observer) {
    PolicySpec spec = trial.policy();
    if (trial.readAhead().algorithm() != null && (spec.offline() || rules.device() == null)) {
      throw new IllegalArgumentException("read-ahead needs an online policy and a device");
    }
    if (rules.device() != null && !stream.sample().isAll()) {
      throw new IllegalArgumentException("a sample of the blocks cannot be timed");
    }
    int capacity = usableCapacity(stream, trial);
    Policy policy = spec.create(capacity, PolicySpec.NO_LISTENER, stream.legend());
    this.stream = stream;
    this.trial = trial;
    this.observer = observer;
    this.showRepeats = rules.keepRepeats() || spec.seesRepeats();
    this.cursor = spec.offline() ? stream.cursorWithNextUses() : stream.cursor();
    this.driver = new CacheDriver(policy, showRepeats);
    this.reads = DeviceReads.create(stream, cursor, driver, capacity, trial.readAhead(), rules);
    this.player =
        observer == null && reads == null
            ? new BatchPlayer(cursor, driver, stream.distinctBlocks())
            : null;
  }

  /** Tells {@code progress} how many more references are done; it may throw to end the run. */
  Result run(long mostReferences, LongConsumer progress) {
    boolean more = true;
    while (more && driver.references() < mostReferences) {
      long before = driver.references();
      try {
        more = playSome();
      } catch (Failure e) {
        throw e;
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        throw broke(e);
      }
      progress.accept(driver.references() - before);
    }
    return Estimates.of(stream, result());
  }

  /** The same, with the policy's detector on a second thread if that is possible. */
  Result runOnTwoThreads(long mostReferences, LongConsumer progress) {
    if (player == null
        || !(driver.policy() instanceof Pipelined policy)
        || !DetectorThread.canRunAhead(stream, showRepeats)) {
      return run(mostReferences, progress);
    }
    try (DetectorThread detector = new DetectorThread()) {
      detector.start(policy, stream, showRepeats);
      return run(mostReferences, progress);
    }
  }

  private boolean playSome() {
    return player == null ? playOneByOne() : player.play(STEPS);
  }

  private boolean playOneByOne() {
    for (int step = 0; step < STEPS; step++) {
      if (!cursor.next()) {
        return false;
      }
      if (cursor.invalidation()) {
        driver.invalidate(cursor.block());
        continue;
      }
      Outcome outcome = driver.reference(cursor, cursor.sameAsPrevious());
      if (observer != null) {
        observer.referenced(cursor, outcome, driver.policy());
      }
      if (reads != null) {
        reads.referenced(outcome);
      }
    }
    return true;
  }

  private Result result() {
    double ioSeconds = reads == null ? 0 : reads.timeline().waited();
    return new Result(
        stream.name(),
        trial.policy().label(),
        trial.capacity(),
        trial.readAhead().name(),
        driver.references(),
        driver.hits(),
        driver.repeats(),
        reads == null ? 0 : reads.timeline().requests(),
        driver.prefetched(),
        driver.prefetchedUnused(),
        ioSeconds,
        reads == null ? 0 : ioSeconds + (double) stream.computeNanos() / 1e9);
  }

  /** The policy may be a user's own, so the message says where it went wrong. */
  private Failure broke(Throwable cause) {
    StackTraceElement[] frames = cause.getStackTrace();
    Failure failure =
        Failure.of(
            stream.name()
                + ": policy "
                + trial.policy().label()
                + " with "
                + trial.capacity()
                + " blocks failed at reference "
                + ((player == null ? cursor.index() : player.index()) + 1)
                + ": "
                + cause
                + (frames.length == 0 ? "" : " in " + frames[0]));
    failure.initCause(cause);
    return failure;
  }

  /** A cache that is never filled behaves like any larger one, and must not cost its size. */
  private static int usableCapacity(BlockStream stream, Trial trial) {
    long fillable = trial.readAhead().algorithm() == null ? 2L * stream.distinctBlocks() : 1L << 62;
    long enough =
        Math.min(Math.max(ALWAYS_EXACT_CAPACITY, fillable), StreamLimits.DEFAULT.distinctBlocks());
    return (int) Math.min(stream.sample().capacity(trial.capacity()), enough);
  }
}
