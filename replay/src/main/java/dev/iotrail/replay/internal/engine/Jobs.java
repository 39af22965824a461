package dev.iotrail.replay.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Numbered jobs, which a few threads take in order. The first failure stops all. */
final class Jobs<R> {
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
