package dev.iotrail.replay.internal.engine;

import dev.iotrail.replay.internal.stream.BlockStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one way to run simulations of a stream: side by side, on no more threads than were allowed
 * and than the heap has room for. The calling thread is one of them. The first failure stops all.
 */
public final class Sweep {
  /**
   * A generous guess at one simulation's memory for each distinct block. Policies index their
   * arrays by block number, and a stream never reuses one, so the capacity says little.
   */
  private static final long BYTES_PER_BLOCK = 96;

  private final BlockStream stream;
  private final int threads;
  private final Progress progress;
  private final long mostReferences;

  public Sweep(BlockStream stream, int threads, Progress progress) {
    this(stream, threads, progress, Long.MAX_VALUE);
  }

  private Sweep(BlockStream stream, int threads, Progress progress, long mostReferences) {
    this.mostReferences = mostReferences;
    long fitting =
        Runtime.getRuntime().maxMemory() / (BYTES_PER_BLOCK * (stream.distinctBlocks() + 1L));
    this.stream = stream;
    this.threads = (int) Math.max(1, Math.min(threads, fitting));
    this.progress = progress;
  }

  /** A sweep whose simulations end soon after this many references. */
  public Sweep upTo(long references) {
    return new Sweep(stream, threads, progress, references);
  }

  /** How many simulations run at once. */
  public int threads() {
    return threads;
  }

  /** Returns one result for each trial, in their order. The name is for the progress. */
  public List<Result> run(String name, List<Trial> trials, SimulationRules rules)
      throws InterruptedException {
    return run(name, trials, rules, index -> null);
  }

  /** The same, with the observer, if any, that goes with each trial's index. */
  public List<Result> run(
      String name,
      List<Trial> trials,
      SimulationRules rules,
      IntFunction<@Nullable SimulationObserver> observers)
      throws InterruptedException {
    Jobs<Result> jobs = new Jobs<>(trials.size());
    long each = Math.min(stream.references(), mostReferences);
    try (Progress.Stage stage = progress.begin(name, each * trials.size())) {
      LongConsumer advance =
          references -> {
            jobs.stopIfFailed();
            stage.accept(references);
          };
      return jobs.run(
          threads,
          i ->
              Simulation.run(
                  stream, trials.get(i), rules, observers.apply(i), mostReferences, advance));
    }
  }

  /** Makes a pass of the caller's own over the stream for each item, within the same bounds. */
  public <T, R> List<R> map(List<T> items, Function<T, R> pass) throws InterruptedException {
    return new Jobs<R>(items.size()).run(threads, i -> pass.apply(items.get(i)));
  }

  private static final class Jobs<R> {
    private final AtomicReferenceArray<R> results;
    private final AtomicInteger taken = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Jobs(int count) {
      results = new AtomicReferenceArray<>(count);
    }

    List<R> run(int threads, IntFunction<R> job) throws InterruptedException {
      List<Thread> helpers = new ArrayList<>();
      for (int i = 1; i < Math.min(threads, results.length()); i++) {
        Thread helper = new Thread(() -> work(job), "iotrail-replay-" + i);
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      work(job);
      try {
        for (Thread helper : helpers) {
          helper.join();
        }
      } catch (InterruptedException e) {
        failure.compareAndSet(null, e);
      }
      Throwable cause = failure.get();
      if (cause instanceof Error error) {
        throw error;
      }
      if (cause instanceof RuntimeException exception) {
        throw exception;
      }
      if (cause instanceof InterruptedException interruption) {
        throw interruption;
      }
      return IntStream.range(0, results.length()).mapToObj(results::get).toList();
    }

    void stopIfFailed() {
      if (Thread.interrupted()) {
        failure.compareAndSet(null, new InterruptedException());
      }
      if (failure.get() != null) {
        throw new CancellationException();
      }
    }

    private void work(IntFunction<R> job) {
      try {
        for (int i = taken.getAndIncrement(); i < results.length(); i = taken.getAndIncrement()) {
          stopIfFailed();
          results.set(i, job.apply(i));
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }
  }
}
