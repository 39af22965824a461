package dev.iotrail.replay.internal.stream;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Several traces as applications that share one cache and one processor. They take turns, one read
 * or write each, and share no file, context or process. Processes are renumbered from 0.
 */
public final class MixedSource implements EventSource {
  private static final Set<TraceOp> TRANSFERS =
      EnumSet.of(TraceOp.READ, TraceOp.WRITE, TraceOp.MAP_READ, TraceOp.MAP_WRITE);

  private final List<Part> parts = new ArrayList<>();
  private final Deque<Part> turns = new ArrayDeque<>();
  private int files;
  private int contexts;
  private int processes;
  private long clock;
  private boolean latestKeyed;

  /** Adds a trace, which is closed along with this source. */
  public void add(String name, EventSource source) {
    Part part = new Part(name, source);
    parts.add(part);
    turns.add(part);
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
    while (!turns.isEmpty()) {
      Part part = turns.getFirst();
      IoEvent event = all ? part.source.next() : part.source.nextBasic();
      if (event == null) {
        turns.removeFirst();
        continue;
      }
      if (TRANSFERS.contains(event.op())) {
        part.transfers++;
        turns.addLast(turns.removeFirst());
      }
      latestKeyed = part.source.keyed();
      return part.adopt(event);
    }
    return null;
  }

  /** The parts may differ, so this speaks of the latest event, and at the end of them all. */
  @Override
  public boolean keyed() {
    return turns.isEmpty() ? parts.stream().allMatch(part -> part.source.keyed()) : latestKeyed;
  }

  @Override
  public TraceFacts facts() {
    List<TraceFacts> all = parts.stream().map(part -> part.source.facts()).toList();
    List<String> warnings = new ArrayList<>();
    boolean anyContexts = all.stream().anyMatch(TraceFacts::hasContexts);
    for (Part part : parts) {
      TraceFacts facts = part.source.facts();
      facts.warnings().forEach(warning -> warnings.add(part.name + ": " + warning));
      if (part.transfers == 0) {
        warnings.add(part.name + " has no reads or writes, so it adds nothing to the mix");
      } else if (anyContexts && !facts.hasContexts()) {
        warnings.add(part.name + " has no contexts, so it counts as one call site");
      }
      if (facts.runs() > 1) {
        warnings.add(part.name + ": merged " + facts.runs() + " runs by time");
      }
    }
    return new TraceFacts(
        1,
        all.stream().allMatch(TraceFacts::complete),
        all.stream().mapToLong(TraceFacts::dropped).sum(),
        all.stream().mapToLong(TraceFacts::foldedContexts).sum(),
        all.stream().mapToLong(TraceFacts::foldedFiles).sum(),
        anyContexts,
        all.stream().anyMatch(TraceFacts::hasTimes),
        warnings,
        all.stream().flatMap(facts -> facts.recordings().stream()).toList());
  }

  @Override
  public void close() throws IOException {
    for (Part part : parts) {
      part.source.close();
    }
  }

  private final class Part {
    private final String name;
    private final EventSource source;
    private final Map<Integer, Integer> fileIds = new HashMap<>();
    private final Map<Integer, Context> ownContexts = new HashMap<>();
    private final Map<Long, Integer> processIds = new HashMap<>();
    private long transfers;
    private long latestEnd;

    Part(String name, EventSource source) {
      this.name = name;
      this.source = source;
    }

    IoEvent adopt(IoEvent event) {
      if (fileIds.isEmpty()) {
        latestEnd = event.timeNanos();
      }
      long start = clock + Math.max(0, event.timeNanos() - latestEnd);
      long end = Math.max(latestEnd, event.timeNanos() + event.durationNanos());
      clock += end - latestEnd;
      latestEnd = end;

      TraceThread thread = event.thread();
      Context context = event.context();
      int process = processIds.computeIfAbsent(thread.process(), id -> processes++);
      int file = fileIds.computeIfAbsent(event.file().id(), id -> files++);
      return new IoEvent(
          start,
          event.durationNanos(),
          event.op(),
          new TraceThread(process, thread.id(), thread.name()),
          new TraceFile(file, event.file().path()),
          event.offset(),
          event.length(),
          ownContexts.computeIfAbsent(
              context.id(), id -> new Context(contexts++, context.signature(), context.frames())),
          event.deviceBytes(),
          event.failed());
    }
  }
}
