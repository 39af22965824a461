package dev.iotrail.replay.internal.engine;

import dev.iotrail.replay.internal.stream.BlockStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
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
    return run(name, trials, rules, observers, result -> {});
  }

  /**
   * The same, and gives the listener each result as soon as it and all before it are known. Any of
   * the threads calls it, one at a time.
   */
  public List<Result> run(
      String name,
      List<Trial> trials,
      SimulationRules rules,
      IntFunction<@Nullable SimulationObserver> observers,
      Consumer<Result> listener)
      throws InterruptedException {
    List<List<Integer>> passes = passes(trials, rules, observers);
    Jobs<List<Result>> jobs = new Jobs<>(passes.size());
    boolean spareThreads = threads >= 2 * passes.size();
    InOrder results = new InOrder(listener);
    long each = Math.min(stream.references(), mostReferences);
    try (Progress.Stage stage = progress.begin(name, each * trials.size())) {
      LongConsumer advance =
          references -> {
            jobs.stopIfFailed();
            stage.accept(references);
          };
      jobs.run(
          threads,
          job -> {
            List<Integer> indexes = passes.get(job);
            List<Trial> own = indexes.stream().map(trials::get).toList();
            List<Result> counted =
                pass(own, rules, observers.apply(indexes.get(0)), spareThreads, advance);
            results.add(indexes, counted);
            return counted;
          });
    }
    return List.copyOf(results.told);
  }

  /** Makes a pass of the caller's own over the stream for each item, within the same bounds. */
  public <T, R> List<R> map(List<T> items, Function<T, R> pass) throws InterruptedException {
    return new Jobs<R>(items.size()).run(threads, i -> pass.apply(items.get(i)));
  }

  /** The indexes of the trials that each pass serves. Only those of LRU can share one. */
  private List<List<Integer>> passes(
      List<Trial> trials,
      SimulationRules rules,
      IntFunction<@Nullable SimulationObserver> observers) {
    List<List<Integer>> passes = new ArrayList<>();
    List<Integer> lru = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      if (LruPass.serves(trials.get(i), rules)
          && observers.apply(i) == null
          && mostReferences >= stream.references()) {
        if (lru.isEmpty()) {
          passes.add(lru);
        }
        lru.add(i);
      } else {
        passes.add(List.of(i));
      }
    }
    return passes;
  }

  private List<Result> pass(
      List<Trial> trials,
      SimulationRules rules,
      @Nullable SimulationObserver observer,
      boolean spareThread,
      LongConsumer advance) {
    if (trials.size() > 1) {
      return LruPass.run(stream, trials, advance);
    }
    Simulation simulation = new Simulation(stream, trials.get(0), rules, observer);
    return List.of(
        spareThread
            ? simulation.runOnTwoThreads(mostReferences, advance)
            : simulation.run(mostReferences, advance));
  }

  /** Holds back each result until those before it have come. */
  private static final class InOrder {
    final List<Result> told = new ArrayList<>();

    private final Map<Integer, Result> early = new HashMap<>();
    private final Consumer<Result> listener;

    InOrder(Consumer<Result> listener) {
      this.listener = listener;
    }

    synchronized void add(List<Integer> indexes, List<Result> results) {
      for (int i = 0; i < indexes.size(); i++) {
        early.put(indexes.get(i), results.get(i));
      }
      for (Result next = early.remove(told.size());
          next != null;
          next = early.remove(told.size())) {
        told.add(next);
        listener.accept(next);
      }
    }
  }
}
