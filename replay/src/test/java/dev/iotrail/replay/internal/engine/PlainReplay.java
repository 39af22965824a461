package dev.iotrail.replay.internal.engine;

import static dev.iotrail.replay.internal.engine.Events.BLOCK;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.drive.Writes;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The manual's rules of counting and timing, applied to one event after another with plain maps.
 */
final class PlainReplay implements PolicyListener {
  private record Block(int fileId, long position) {}

  private record Use(int block, int file, long position, int context, int process)
      implements Reference {}

  private record Fetch(Block block, boolean needed) {}

  private final List<IoEvent> events;
  private final Trial trial;
  private final SimulationRules rules;
  private final Writes writes;
  private final Policy policy;
  private final ReadAhead readAhead;

  private final List<Block> blocks = new ArrayList<>();
  private final Map<Block, Integer> blockNumbers = new HashMap<>();
  private final Map<Object, Integer> files = new HashMap<>();
  private final Map<Object, Integer> contexts = new HashMap<>();
  private final Map<Object, Integer> processes = new HashMap<>();
  private final Map<Integer, Block> previous = new HashMap<>();
  private final Map<Integer, Long> sizes = new HashMap<>();
  private final Map<Integer, Long> highestOffsets = new HashMap<>();
  private final Set<Integer> readSinceOpen = new HashSet<>();
  private final Set<Block> unused = new HashSet<>();
  private final Map<Block, Double> arrivals = new HashMap<>();

  private long references;
  private long hits;
  private long repeats;
  private long requests;
  private long prefetched;
  private long used;
  private double now;
  private double waited;
  private double deviceFree;
  private Block head;

  PlainReplay(List<IoEvent> events, Trial trial, SimulationRules rules, Writes writes) {
    this.events = events;
    this.trial = trial;
    this.rules = rules;
    this.writes = writes;
    int capacity = (int) trial.capacity();
    policy = trial.policy().create(capacity, this);
    var algorithm = trial.readAhead().algorithm();
    readAhead = algorithm == null ? null : algorithm.apply(capacity);
  }

  Result run() {
    for (IoEvent event : events) {
      if (moves(event)) {
        highestOffsets.merge(event.file().id(), event.offset() + event.length(), Math::max);
      }
    }
    long latestEnd = events.get(0).timeNanos();
    for (IoEvent event : events) {
      now += (event.timeNanos() - latestEnd) / 1e9;
      apply(event, event.file().id());
      boolean modelled = event.op() == TraceOp.READ;
      now += modelled ? 0 : event.durationNanos() / 1e9;
      latestEnd = event.timeNanos() + event.durationNanos();
    }
    return new Result(
        "t",
        trial.policy().label(),
        trial.capacity(),
        trial.readAhead().name(),
        references,
        hits,
        repeats,
        requests,
        prefetched,
        prefetched - used,
        waited,
        now);
  }

  private void apply(IoEvent event, int file) {
    long first = event.offset() / BLOCK;
    long last = (event.offset() + event.length() - 1) / BLOCK;
    if (event.op() == TraceOp.OPEN) {
      sizes.put(file, event.length());
      previous.remove(file);
      readSinceOpen.remove(file);
    } else if (event.op() == TraceOp.TRUNCATE) {
      sizes.put(file, event.length());
      invalidate(file, (event.length() + BLOCK - 1) / BLOCK, Long.MAX_VALUE);
    } else if (event.op() == TraceOp.DELETE) {
      invalidate(file, 0, Long.MAX_VALUE);
    } else if (moves(event)) {
      sizes.computeIfPresent(file, (id, size) -> Math.max(size, event.offset() + event.length()));
      if (event.op() == TraceOp.READ) {
        read(event, file, first, last);
      } else if (writes == Writes.INVALIDATE) {
        invalidate(file, first, last);
      } else if (writes == Writes.REFERENCE) {
        for (long position = first; position <= last; position++) {
          reference(event, new Block(file, position));
          arrivals.remove(new Block(file, position));
        }
      }
    }
  }

  private void read(IoEvent event, int file, long first, long last) {
    List<Fetch> fetches = new ArrayList<>();
    double ready = now;
    long repeatsBefore = repeats;
    long usedBefore = used;
    for (long position = first; position <= last; position++) {
      Block block = new Block(file, position);
      if (reference(event, block)) {
        ready = Math.max(ready, arrivals.getOrDefault(block, 0.0));
      } else {
        fetches.add(new Fetch(block, true));
      }
    }
    boolean afterOpen = readSinceOpen.add(file);
    if (readAhead != null && (afterOpen || first != last || repeats == repeatsBefore)) {
      ReadAhead.Read read = new ReadAhead.Read();
      read.file = files.get(file);
      read.context = contexts.get(event.context().id());
      read.first = first;
      read.last = last;
      read.fileBlocks = (sizes.getOrDefault(file, highestOffsets.get(file)) + BLOCK - 1) / BLOCK;
      read.missed = !fetches.isEmpty();
      read.wantedDevice = read.missed || used > usedBefore;
      read.afterOpen = afterOpen;
      read.onlyOnMiss = rules.readAheadOnMiss();
      prefetch(event, read, fetches);
    }
    ready = Math.max(ready, serve(fetches));
    waited += ready - now;
    now = ready;
  }

  private void prefetch(IoEvent event, ReadAhead.Read read, List<Fetch> fetches) {
    ReadAhead.Window window = new ReadAhead.Window();
    readAhead.plan(read, window);
    for (long position = window.start; position < window.end; position++) {
      Block block = new Block(event.file().id(), position);
      Use use = use(event, block);
      if (!policy.contains(use.block)) {
        policy.prefetch(use);
        prefetched++;
        unused.add(block);
        fetches.add(new Fetch(block, read.onlyOnMiss));
      } else if (window.oneRequest) {
        break;
      }
    }
  }

  /** Returns when the last request that the application needs is done. */
  private double serve(List<Fetch> fetches) {
    double ready = 0;
    for (int from = 0, to = 1; from < fetches.size(); from = to++) {
      while (to < fetches.size()
          && after(fetches.get(to - 1).block).equals(fetches.get(to).block)) {
        to++;
      }
      var device = rules.device();
      double seek = fetches.get(from).block.equals(head) ? 0 : device.seek();
      double transfer = (to - from) * BLOCK / device.bandwidth();
      deviceFree = Math.max(deviceFree, now) + device.latency() + seek + transfer;
      requests++;
      head = after(fetches.get(to - 1).block);
      for (Fetch fetch : fetches.subList(from, to)) {
        arrivals.put(fetch.block, deviceFree);
        ready = fetch.needed ? deviceFree : ready;
      }
    }
    return ready;
  }

  private boolean reference(IoEvent event, Block block) {
    Use use = use(event, block);
    boolean resident = policy.contains(use.block);
    boolean same = block.equals(previous.put(block.fileId, block));
    references++;
    hits += resident ? 1 : 0;
    if (unused.remove(block)) {
      used++;
      policy.usePrefetched(use);
      return true;
    }
    boolean repeat = resident && same;
    repeats += repeat ? 1 : 0;
    if (!repeat || rules.keepRepeats() || trial.policy().label().equals("lru")) {
      policy.reference(use);
    }
    return resident;
  }

  private void invalidate(int file, long first, long last) {
    blocks.stream()
        .filter(block -> block.fileId == file && block.position >= first && block.position <= last)
        .sorted(Comparator.comparingLong(Block::position))
        .forEach(block -> policy.invalidate(blockNumbers.get(block)));
  }

  private Use use(IoEvent event, Block block) {
    if (blockNumbers.putIfAbsent(block, blocks.size()) == null) {
      blocks.add(block);
    }
    return new Use(
        blockNumbers.get(block),
        number(files, block.fileId),
        block.position,
        number(contexts, event.context().id()),
        number(processes, event.thread().process()));
  }

  private static boolean moves(IoEvent event) {
    return (event.op() == TraceOp.READ || event.op() == TraceOp.WRITE) && event.length() > 0;
  }

  private static Block after(Block block) {
    return new Block(block.fileId, block.position + 1);
  }

  private static int number(Map<Object, Integer> numbers, Object key) {
    numbers.putIfAbsent(key, numbers.size());
    return numbers.get(key);
  }

  @Override
  public void evicted(int block) {
    unused.remove(blocks.get(block));
  }

  @Override
  public void forgot(int block) {}
}
