package dev.iotrail.replay.internal.engine;

import dev.iotrail.replay.internal.stream.BlockStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;

/** Runs many simulations of one stream side by side. The first failure stops them all. */
public final class Sweep {
  /** A generous guess at one simulation's memory, so that many cores cannot exhaust the heap. */
  private static final long BYTES_PER_BLOCK = 96;

  private final BlockStream stream;
  private final List<Trial> trials;
  private final SimulationRules rules;
  private final LongConsumer progress;
  private final Result[] results;
  private final AtomicInteger taken = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private Sweep(
      BlockStream stream, List<Trial> trials, SimulationRules rules, LongConsumer progress) {
    this.stream = stream;
    this.trials = trials;
    this.rules = rules;
    this.progress = progress;
    this.results = new Result[trials.size()];
  }

  /** Returns one result for each trial, in their order. */
  public static List<Result> run(
      BlockStream stream,
      List<Trial> trials,
      SimulationRules rules,
      int threads,
      LongConsumer progress)
      throws InterruptedException {
    long fitting =
        Runtime.getRuntime().maxMemory() / (BYTES_PER_BLOCK * (stream.distinctBlocks() + 1L));
    return new Sweep(stream, trials, rules, progress)
        .run((int) Math.min(Math.min(threads, trials.size()), fitting));
  }

  private List<Result> run(int threads) throws InterruptedException {
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      Thread helper = new Thread(this::work, "iotrail-replay-" + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    work();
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
    return List.of(results);
  }

  private void work() {
    try {
      for (int i = taken.getAndIncrement(); i < results.length; i = taken.getAndIncrement()) {
        results[i] = Simulation.run(stream, trials.get(i), rules, null, this::advance);
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void advance(long references) {
    if (Thread.interrupted()) {
      failure.compareAndSet(null, new InterruptedException());
    }
    if (failure.get() != null) {
      throw new CancellationException();
    }
    progress.accept(references);
  }
}
