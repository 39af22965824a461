package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.queue.chronicle.Appender;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an output folder or one run's folder while it grows, in bounded memory. Of the events that
 * have been written, it gives the earliest first.
 */
public final class TraceFollower implements EventSource {
  /** How long a caller should wait when there is no event. */
  public static final long POLL_MILLIS = 20;

  private static final long LISTING_NANOS = 200_000_000;
  private static final int MOST_FILES = 100_000;
  private static final int MOST_WARNINGS = 100;

  /** Asking a run that has nothing costs a system call, so a busy one goes on this long first. */
  private static final int EVENTS_BETWEEN_POLLS = 256;

  private final Path trace;
  private final boolean newestParts;
  private final Identities identities = new Identities();
  private final Set<Path> known = new HashSet<>();
  private final List<FollowedRun> runs = new ArrayList<>();
  private final List<FollowedRun> ready = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, String> lastProperties = new HashMap<>();
  private long originEpochNanos = Long.MAX_VALUE;
  private long latestEpochNanos;
  private long listedNanos;
  private long droppedByEnded;
  private int runsSeen;
  private int sincePoll;

  private TraceFollower(Path trace, boolean newestParts) {
    this.trace = trace;
    this.newestParts = newestParts;
  }

  /** Begins at the oldest event that is there. The folder need not hold a run yet. */
  public static TraceFollower open(Path trace) throws IOException {
    return open(trace, false);
  }

  /** Begins after the newest event that is there. */
  public static TraceFollower openAtEnd(Path trace) throws IOException {
    TraceFollower follower = open(trace, true);
    for (FollowedRun run : follower.runs) {
      while (run.hasEvent()) {
        run.take(false, 0);
      }
    }
    follower.pollRuns();
    return follower;
  }

  private static TraceFollower open(Path trace, boolean newestParts) throws IOException {
    if (!Files.isDirectory(trace)) {
      throw new TraceException(
          PlainText.escape(trace.toString())
              + (Files.exists(trace) ? ": not a trace folder" : ": no such file or folder"));
    }
    TraceFollower follower = new TraceFollower(trace, newestParts);
    try {
      follower.findRuns();
      follower.pollRuns();
    } catch (IOException | RuntimeException e) {
      follower.close();
      throw e;
    }
    return follower;
  }

  /** Whether any run is being written, or none has begun. It may take two seconds to tell. */
  public static boolean isLive(Path trace) throws IOException, InterruptedException {
    if (!Files.isDirectory(trace)) {
      return false;
    }
    List<Path> runs = runFolders(trace);
    for (Path run : runs) {
      if (RunWriters.isMapped(run)
          || (RunWriters.header(run) == null && RunWriters.mayBeStarting(run))) {
        return true;
      }
    }
    return runs.isEmpty() || RunWriters.grows(runs.get(runs.size() - 1));
  }

  /** Whether some run has its header. */
  public static boolean hasBegun(Path trace) throws IOException {
    for (Path run : runFolders(trace)) {
      if (RunWriters.header(run) != null) {
        return true;
      }
    }
    return false;
  }

  /** The next event if one has been written, and otherwise null at once. */
  public @Nullable IoEvent poll() throws IOException {
    return poll(true);
  }

  private @Nullable IoEvent poll(boolean all) throws IOException {
    while (true) {
      if (ready.isEmpty() || ++sincePoll >= EVENTS_BETWEEN_POLLS) {
        pollRuns();
      }
      if (ready.isEmpty()) {
        return null;
      }
      FollowedRun run = ready.get(0);
      for (int other = 1; other < ready.size(); other++) {
        run =
            reader(ready.get(other)).epochNanos() < reader(run).epochNanos()
                ? ready.get(other)
                : run;
      }
      IoEvent event = run.take(all || IoEvent.isBasic(reader(run).op()), originEpochNanos);
      if (!run.hasEvent()) {
        ready.remove(run);
      }
      if (event != null) {
        return event;
      }
    }
  }

  /** Waits for the next event. Returns null once the trace {@link #hasEnded}. */
  @Override
  public @Nullable IoEvent next() throws IOException {
    return await(true);
  }

  @Override
  public @Nullable IoEvent nextBasic() throws IOException {
    return await(false);
  }

  private @Nullable IoEvent await(boolean all) throws IOException {
    IoEvent event = poll(all);
    while (event == null && !hasEnded()) {
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting for the trace to grow");
      }
      event = poll(all);
    }
    return event;
  }

  /** Whether there was a run, and every run is over and read. A later run makes it false again. */
  public boolean hasEnded() {
    return runsSeen > 0 && runs.isEmpty();
  }

  /** The latest moment that the trace has told of, on its events' clock; -1 before any. */
  public long latestNanos() {
    return originEpochNanos == Long.MAX_VALUE ? -1 : latestEpochNanos - originEpochNanos;
  }

  public long dropped() {
    return droppedByEnded + readers().mapToLong(reader -> reader.dropped).sum();
  }

  /** The properties of each run that is not over, or else of the last one. */
  public List<Map<String, String>> properties() {
    return runs.isEmpty() ? List.of(lastProperties) : readers().map(RunReader::properties).toList();
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void pollRuns() throws IOException {
    sincePoll = 0;
    ready.clear();
    identities.forgetFilesBeyond(MOST_FILES);
    boolean first = originEpochNanos == Long.MAX_VALUE;
    boolean lastEnded = false;
    for (Iterator<FollowedRun> all = runs.iterator(); all.hasNext(); ) {
      FollowedRun run = all.next();
      if (run.hasEvent()) {
        ready.add(run);
      }
      RunReader reader = run.reader();
      if (reader != null) {
        originEpochNanos =
            first ? Math.min(originEpochNanos, reader.startEpochNanos) : originEpochNanos;
        latestEpochNanos = Math.max(latestEpochNanos, reader.latestEpochNanos());
      }
      if (run.isOver()) {
        all.remove();
        lastEnded = runs.isEmpty();
        if (reader != null) {
          droppedByEnded += reader.dropped;
          lastProperties.clear();
          lastProperties.putAll(reader.properties());
        }
      }
    }
    if ((lastEnded || System.nanoTime() - listedNanos > LISTING_NANOS) && findRuns()) {
      pollRuns();
    }
  }

  /** Returns whether there is a new one. */
  private boolean findRuns() throws IOException {
    listedNanos = System.nanoTime();
    int before = runsSeen;
    List<Path> folders = runFolders(trace);
    known.retainAll(new HashSet<>(folders));
    for (Path folder : folders) {
      if (known.add(folder)) {
        runs.add(new FollowedRun(folder, runsSeen++, identities, newestParts, this::warn));
      }
    }
    return runsSeen > before;
  }

  private static List<Path> runFolders(Path trace) throws IOException {
    try {
      if (isRun(trace)) {
        return List.of(trace);
      }
      try (Stream<Path> entries = Files.list(trace)) {
        return entries.filter(TraceFollower::isRun).sorted().toList();
      }
    } catch (NoSuchFileException deleted) {
      return List.of();
    }
  }

  private static boolean isRun(Path folder) {
    String[] names = folder.toFile().list();
    return names != null
        && Stream.of(names)
            .anyMatch(
                name ->
                    name.endsWith(Format.QUEUE_SUFFIX)
                        || name.equals(Appender.METADATA_FILE)
                        || RunParts.isPart(Path.of(name)));
  }

  private void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    }
  }

  private Stream<RunReader> readers() {
    return runs.stream().filter(run -> run.reader() != null).map(TraceFollower::reader);
  }

  private static RunReader reader(FollowedRun run) {
    return Objects.requireNonNull(run.reader());
  }

  @Override
  public boolean keyed() {
    return false;
  }

  /** Without the facts of each recording, which would grow with every run. */
  @Override
  public TraceFacts facts() {
    return new TraceFacts(
        runsSeen, hasEnded() && warnings.isEmpty(), dropped(), 0, 0, true, true, warnings());
  }

  @Override
  public void close() throws IOException {
    for (FollowedRun run : runs) {
      run.close();
    }
  }
}
