package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.drive.ReferenceRules;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Turns events into words, by the rules that the live cache follows too. */
final class EventEncoder implements ReferenceRules.Target<EncodedFile> {
  private static final int PROGRESS_EVENTS = 1 << 12;

  private final StreamOptions options;
  private final BlockSample sample;
  private final BlockTable table;
  private final WordLog log;
  private final FileBlocks known;
  private final ComputeTime clock = new ComputeTime();
  private final List<EncodedFile> statesById = new ArrayList<>();
  private final List<TraceFile> files = new ArrayList<>();
  private final List<Context> contexts = new ArrayList<>();
  private final List<Long> processes = new ArrayList<>();
  private final Map<Long, Integer> processNumbers = new HashMap<>();

  /** By a context's id, its number plus one. */
  private int[] contextNumbers = {};

  private @Nullable IoEvent current;
  private long events;
  private long references;
  private long sameAsPrevious;
  private long kept;
  private long maps;
  private boolean interruptedRepeats;

  /** The block of the latest reference, unless an invalidation has followed. */
  private int latestBlock = BlockTable.ABSENT;

  // What the stream has said so far.
  private int context;
  private int process;
  private boolean writing;
  private long computeNanos;

  EventEncoder(StreamOptions options, BlockTable table, WordLog log) {
    this.options = options;
    this.sample = options.sample();
    this.table = table;
    this.log = log;
    this.known = new FileBlocks(table);
  }

  StreamContents encode(EventSource source, EventTap tap, LongConsumer progress)
      throws IOException {
    // In a mix, keys and bytes may take turns.
    ReferenceRules<EncodedFile> forKeys = new ReferenceRules<>(1, options.writes(), this);
    ReferenceRules<EncodedFile> forBytes =
        new ReferenceRules<>(options.blockSize(), options.writes(), this);
    boolean hasOffsets = source.facts().hasOffsets();
    for (IoEvent event = source.next(); event != null; event = source.next()) {
      long first = references;
      events++;
      clock.see(event);
      if (hasOffsets) {
        add(event, source.keyed() ? forKeys : forBytes, source.keyed());
      }
      tap.event(event, first, (int) (references - first));
      if (events % PROGRESS_EVENTS == 0) {
        progress.accept(PROGRESS_EVENTS);
      }
    }
    List<Long> extents = files.stream().map(file -> stateOf(file).extent()).toList();
    Legend legend = new Legend(files, contexts, processes);
    WholeTrace whole =
        new WholeTrace(references, sameAsPrevious, (long) table.size() * sample.oneIn());
    return new StreamContents(
        legend, extents, events, kept, maps, clock.total(), interruptedRepeats, whole);
  }

  private void add(IoEvent event, ReferenceRules<EncodedFile> rules, boolean keyed) {
    current = event;
    EncodedFile file = stateOf(event.file());
    switch (event.op()) {
      case READ, MAP_READ -> rules.read(file, event.offset(), checkedLength(event, rules));
      case WRITE, MAP_WRITE -> rules.written(file, event.offset(), checkedLength(event, rules));
      case OPEN -> rules.opened(file, event.length());
      case TRUNCATE -> rules.truncated(file, event.length());
      case DELETE -> {
        if (!keyed) {
          rules.deleted(file);
        } else if (event.length() > 0) {
          invalidate(file, event.offset(), checkedLength(event, rules));
        }
      }
      case MAP -> maps++;
      case CLOSE, SYNC, RENAME, STAT, LIST, FAILED_OPEN -> {}
    }
  }

  private long checkedLength(IoEvent event, ReferenceRules<EncodedFile> rules) {
    long blocks = event.length() <= 0 ? 0 : rules.blocksTouched(event.offset(), event.length());
    if (blocks > options.limits().requestBlocks()) {
      throw tooLong(event, blocks);
    }
    return event.length();
  }

  /** Writes whatever a call's references do not share with the call before. */
  @Override
  public void beginCall(EncodedFile file, boolean read, long first) {
    IoEvent event = Objects.requireNonNull(current);
    if (file.number == EncodedFile.UNNUMBERED) {
      file.number = files.size();
      files.add(event.file());
    }
    int nextContext = numberOf(event.context());
    if (nextContext != context) {
      context = nextContext;
      log.control(WordLayout.CONTEXT, context);
    }
    int nextProcess = numberOf(event.thread().process());
    if (nextProcess != process) {
      process = nextProcess;
      log.control(WordLayout.PROCESS, process);
    }
    if (writing == read) {
      writing = !writing;
      log.control(WordLayout.WRITING, writing ? 1 : 0);
    }
    if (!writing && sample.isAll()) {
      introduceRead(file);
    }
  }

  private void introduceRead(EncodedFile file) {
    if (clock.soFar() != computeNanos) {
      log.control(WordLayout.COMPUTE, clock.soFar() - computeNanos);
      computeNanos = clock.soFar();
    }
    if (file.length() != file.announcedLength) {
      file.announcedLength = file.length();
      log.control(WordLayout.FILE, file.number);
      log.control(WordLayout.FILE_BLOCKS, file.length());
    }
    if (file.isUnreadSinceOpen()) {
      log.control(WordLayout.AFTER_OPEN, 0);
    }
  }

  @Override
  public void refer(EncodedFile file, long position, boolean same, boolean endsCall) {
    references++;
    sameAsPrevious += same ? 1 : 0;
    int flag = same ? WordLayout.SAME_AS_PREVIOUS : 0;
    if (sample.isAll()) {
      keep(file, position, endsCall ? flag : flag | WordLayout.MORE);
    } else if (sample.includes(file.number, position)) {
      keep(file, sample.groupOf(position), flag);
    }
  }

  private void keep(EncodedFile file, long position, int flags) {
    int block = table.number(file.number, position);
    interruptedRepeats |= (flags & WordLayout.SAME_AS_PREVIOUS) != 0 && block != latestBlock;
    latestBlock = block;
    known.add(block);
    log.add(block | flags);
    kept++;
  }

  /**
   * Writes the range, for runs that prefetch blocks which the trace never names, and then the
   * blocks in it, for all other runs.
   */
  @Override
  public void invalidate(EncodedFile file, long start, long blocks) {
    if (file.number == EncodedFile.UNNUMBERED) {
      return;
    }
    latestBlock = BlockTable.ABSENT;
    if (sample.isAll()) {
      log.control(WordLayout.FILE, file.number);
      log.control(WordLayout.RANGE_START, start);
      log.control(WordLayout.RANGE_BLOCKS, blocks);
    }
    long first = sample.firstGroupFrom(file.number, start);
    long count = sample.firstGroupFrom(file.number, start + blocks) - first;
    if (count > 0 || blocks == ReferenceRules.TO_END) {
      known.remove(file.number, first, count, block -> log.add(WordLayout.INVALIDATE | block));
    }
  }

  private EncodedFile stateOf(TraceFile file) {
    while (statesById.size() <= file.id()) {
      statesById.add(new EncodedFile());
    }
    return statesById.get(file.id());
  }

  private int numberOf(Context seen) {
    contextNumbers = IntArrays.grow(contextNumbers, seen.id() + 1);
    if (contextNumbers[seen.id()] == 0) {
      contexts.add(seen);
      contextNumbers[seen.id()] = contexts.size();
    }
    return contextNumbers[seen.id()] - 1;
  }

  private int numberOf(long processId) {
    if (!processes.isEmpty() && processes.get(process) == processId) {
      return process;
    }
    return processNumbers.computeIfAbsent(
        processId,
        id -> {
          processes.add(id);
          return processes.size() - 1;
        });
  }

  private Failure tooLong(IoEvent event, long blocks) {
    return Failure.of(
        "event "
            + Numbers.count(events)
            + ", on "
            + event.file().path()
            + ", covers "
            + Numbers.count(blocks)
            + " blocks, and the limit for one request is "
            + Numbers.count(options.limits().requestBlocks())
            + "; if that length is real, use a larger --block-size");
  }
}
