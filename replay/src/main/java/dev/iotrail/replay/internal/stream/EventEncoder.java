package dev.iotrail.replay.internal.stream;

import dev.iotrail.replay.internal.Failure;
import dev.iotrail.replay.internal.output.Numbers;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.internal.EventSource;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Turns events into words. This is where a trace's calls become references and invalidations. */
final class EventEncoder {
  private static final int PROGRESS_EVENTS = 1 << 12;

  private final StreamOptions options;
  private final BlockTable table;
  private final WordLog log;
  private final FileBlocks known;
  private final ComputeClock clock = new ComputeClock();
  private final List<FileState> statesById = new ArrayList<>();
  private final List<TraceFile> files = new ArrayList<>();
  private final List<Context> contexts = new ArrayList<>();
  private final List<Long> processes = new ArrayList<>();
  private final Map<Long, Integer> processNumbers = new HashMap<>();

  /** By a context's id, its number plus one. */
  private int[] contextNumbers = {};

  private long events;
  private long references;
  private long maps;

  // What the stream has said so far.
  private int context;
  private int process;
  private boolean writing;
  private long computeNanos;

  EventEncoder(StreamOptions options, BlockTable table, WordLog log) {
    this.options = options;
    this.table = table;
    this.log = log;
    this.known = new FileBlocks(table);
  }

  Contents encode(EventSource source, EventTap tap, LongConsumer progress) throws IOException {
    for (Event event = source.next(); event != null; event = source.next()) {
      long first = references;
      events++;
      add(event, source.keyed() ? 1 : options.blockSize());
      tap.event(event, first, (int) (references - first));
      if (events % PROGRESS_EVENTS == 0) {
        progress.accept(PROGRESS_EVENTS);
      }
    }
    List<Long> extents = files.stream().map(file -> stateOf(file).extent).toList();
    Legend legend = new Legend(files, contexts, processes);
    return new Contents(legend, extents, events, references, maps, clock.total());
  }

  private void add(Event event, long blockSize) {
    clock.see(event);
    FileState file = stateOf(event.file());
    switch (event.op()) {
      case READ, WRITE -> transfer(event, file, blockSize);
      case OPEN -> file.opened(blocksIn(event.length(), blockSize));
      case TRUNCATE -> {
        file.truncated(blocksIn(event.length(), blockSize));
        invalidate(file, file.length(), FileBlocks.TO_END);
      }
      case DELETE -> invalidate(file, 0, FileBlocks.TO_END);
      case MAP -> maps++;
      case CLOSE, SYNC, RENAME -> {}
    }
  }

  private void transfer(Event event, FileState file, long blockSize) {
    if (event.length() <= 0) {
      return;
    }
    long first = event.offset() / blockSize;
    long blocks =
        Long.divideUnsigned(event.offset() % blockSize + event.length() - 1, blockSize) + 1;
    if (blocks > options.limits().requestBlocks()) {
      throw tooLong(event, blocks);
    }
    boolean read = event.op() == Op.READ;
    file.touched(first + blocks, read);
    if (read || options.writes() == Writes.REFERENCE) {
      introduce(event, file);
      refer(file, first, (int) blocks);
    } else if (options.writes() == Writes.INVALIDATE) {
      invalidate(file, first, blocks);
    }
  }

  /** Writes whatever a call's references do not share with the call before. */
  private void introduce(Event event, FileState file) {
    if (file.number == FileState.UNNUMBERED) {
      file.number = files.size();
      files.add(event.file());
    }
    int nextContext = numberOf(event.context());
    if (nextContext != context) {
      context = nextContext;
      log.control(Words.CONTEXT, context);
    }
    int nextProcess = numberOf(event.thread().process());
    if (nextProcess != process) {
      process = nextProcess;
      log.control(Words.PROCESS, process);
    }
    if (writing != (event.op() == Op.WRITE)) {
      writing = !writing;
      log.control(Words.WRITING, writing ? 1 : 0);
    }
    if (!writing) {
      introduceRead(file);
    }
  }

  private void introduceRead(FileState file) {
    if (clock.soFar() != computeNanos) {
      log.control(Words.COMPUTE, clock.soFar() - computeNanos);
      computeNanos = clock.soFar();
    }
    if (file.length() != file.announcedLength) {
      file.announcedLength = file.length();
      log.control(Words.FILE, file.number);
      log.control(Words.FILE_BLOCKS, file.length());
    }
    if (file.unreadSinceOpen) {
      file.unreadSinceOpen = false;
      log.control(Words.AFTER_OPEN, 0);
    }
  }

  private void refer(FileState file, long first, int blocks) {
    for (int i = 0; i < blocks; i++) {
      int block = table.number(file.number, first + i);
      known.add(block);
      int same = block == file.previousBlock ? Words.SAME_AS_PREVIOUS : 0;
      log.add(block | same | (i + 1 < blocks ? Words.MORE : 0));
      file.previousBlock = block;
    }
    references += blocks;
  }

  /**
   * Writes the range, for runs that prefetch blocks which the trace never names, and then the
   * blocks in it, for all other runs.
   */
  private void invalidate(FileState file, long start, long blocks) {
    if (file.number != FileState.UNNUMBERED) {
      log.control(Words.FILE, file.number);
      log.control(Words.RANGE_START, start);
      log.control(Words.RANGE_BLOCKS, blocks);
      known.remove(file.number, start, blocks, block -> log.add(Words.INVALIDATE | block));
    }
  }

  private FileState stateOf(TraceFile file) {
    while (statesById.size() <= file.id()) {
      statesById.add(new FileState());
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

  private Failure tooLong(Event event, long blocks) {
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

  private static long blocksIn(long bytes, long blockSize) {
    return bytes <= 0 ? 0 : (bytes - 1) / blockSize + 1;
  }
}
