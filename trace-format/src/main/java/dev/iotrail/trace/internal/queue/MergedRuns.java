package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The runs of a trace as one, merged by time. Each run's events keep their stored order. */
final class MergedRuns implements EventSource {
  private final Identities identities = new Identities();
  private final List<RunReader> runs = new ArrayList<>();
  private final List<InputStream> parts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final PriorityQueue<RunReader> waiting =
      new PriorityQueue<>(
          Comparator.comparingLong(RunReader::epochNanos).thenComparingInt(run -> run.number));
  private long originEpochNanos = Long.MAX_VALUE;

  /** Adds a run, before the first event is read. */
  void add(String name, InputStream queueFile) throws IOException {
    add(name, queueFile, List.of());
  }

  /** The same, for a run in several parts. */
  void add(String name, InputStream queueFile, List<InputStream> laterParts) throws IOException {
    parts.addAll(laterParts);
    Deque<InputStream> later = new ArrayDeque<>(laterParts);
    RunReader run;
    try {
      run = new RunReader(name, runs.size(), queueFile, later::poll, identities);
    } catch (IOException e) {
      queueFile.close();
      if (!(e instanceof Damage)) {
        throw e;
      }
      skip(name + ": the run cannot be read: " + e.getMessage());
      return;
    }
    runs.add(run);
    originEpochNanos = Math.min(originEpochNanos, run.startEpochNanos);
    advance(run);
  }

  /** Notes a run of which nothing can be read. */
  void skip(String reason) {
    warnings.add(reason);
  }

  @Override
  public @Nullable IoEvent next() throws IOException {
    return next(true);
  }

  @Override
  public @Nullable IoEvent nextBasic() throws IOException {
    return next(false);
  }

  private @Nullable IoEvent next(boolean all) throws IOException {
    for (RunReader run = waiting.poll(); run != null; run = waiting.poll()) {
      try {
        IoEvent event = all || IoEvent.isBasic(run.op()) ? run.event(originEpochNanos) : null;
        advance(run);
        if (event != null) {
          return event;
        }
      } catch (Damage damage) {
        abandon(run, damage);
      }
    }
    return null;
  }

  private void advance(RunReader run) throws IOException {
    try {
      if (run.advance()) {
        waiting.add(run);
        return;
      }
      if (!run.ended) {
        warnings.add(
            run.name
                + ": the run has no end record, so it was killed, cut short or is still being written; its last moments may be missing");
      }
      run.close();
    } catch (Damage damage) {
      abandon(run, damage);
    }
  }

  private void abandon(RunReader run, Damage damage) throws IOException {
    warnings.add(
        run.name
            + ": the run is damaged near byte "
            + run.position()
            + " ("
            + damage.getMessage()
            + "); only what comes before was read");
    run.close();
  }

  @Override
  public boolean keyed() {
    return false;
  }

  @Override
  public TraceFacts facts() {
    return new TraceFacts(
        runs.size(),
        warnings.isEmpty() && runs.stream().allMatch(run -> run.ended),
        runs.stream().mapToLong(run -> run.dropped).sum(),
        runs.stream().mapToLong(run -> run.foldedContexts).sum(),
        runs.stream().mapToLong(run -> run.foldedFiles).sum(),
        identities.hasContexts(),
        true,
        List.copyOf(warnings),
        runs.stream().map(RunReader::facts).toList());
  }

  @Override
  public void close() throws IOException {
    for (RunReader run : runs) {
      run.close();
    }
    for (InputStream part : parts) {
      part.close();
    }
  }
}
