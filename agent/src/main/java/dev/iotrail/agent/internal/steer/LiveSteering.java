package dev.iotrail.agent.internal.steer;

import dev.iotrail.agent.internal.cache.CacheAlgorithms;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.MemoryCheck;
import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import dev.iotrail.agent.internal.cache.stats.StatsJson;
import dev.iotrail.agent.internal.cache.stats.StatsOutputs;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.kernel.PageCache;
import dev.iotrail.agent.internal.kernel.ProcFile;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.options.CacheOptions;
import dev.iotrail.agent.internal.options.SteerOptions;
import dev.iotrail.agent.internal.steer.hint.ClosedFilePipe;
import dev.iotrail.agent.internal.steer.hint.HintCounts;
import dev.iotrail.agent.internal.steer.plan.PagePlan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Steering, from its options to its last hint. The policy decides and Linux holds the bytes: {@code
 * plan} says which pages should be there, and {@code hint} asks the kernel.
 */
public final class LiveSteering {
  private static final int TRIAL_BLOCKS = 4;

  /**
   * Without a budget, the classifier remembers at most this many blocks, and a share of the heap.
   */
  private static final int MOST_REMEMBERED = 1 << 15;

  private static final int HEAP_PER_TABLES = 32;
  private static final int TEXT_BYTES = 256;

  private final CacheOptions options;
  private final CacheAlgorithms algorithms;
  private final HintCounts hintCounts = new HintCounts();
  private final @Nullable ClosedFilePipe closedFiles;
  private final Steering steering;
  private final Steering trial;
  private final StatsOutputs stats;
  private final long deviceBytesBefore = deviceBytes();

  /**
   * Binds the system calls, but starts nothing.
   *
   * @throws dev.iotrail.agent.internal.options.OptionException for a wrong policy or read-ahead
   * @throws AgentFailure if this JVM cannot give hints, or the tables do not fit
   */
  public LiveSteering(SteerOptions steer) throws AgentFailure {
    options = steer.policy();
    algorithms = CacheAlgorithms.of(options);
    try {
      PageCache.prepare();
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e instanceof ExceptionInInitializerError ? e.getCause() : e;
      throw new AgentFailure(
          Messages.CANNOT_STEER, String.valueOf(cause == null ? e : cause.getMessage()));
    }
    MemoryCheck memory = MemoryCheck.ofThisJvm();
    int capacity = capacity(memory);
    closedFiles =
        steer.closedFiles() == null ? null : ClosedFilePipe.open(steer.closedFiles(), hintCounts);
    steering =
        new Steering(plan(capacity, memory), algorithms.usesContexts(), hintCounts, closedFiles);
    trial =
        new Steering(plan(TRIAL_BLOCKS, memory), algorithms.usesContexts(), new HintCounts(), null);
    stats = new StatsOutputs(options, new StatsJson(settings()), this::counts);
  }

  public EventConsumer consumer() {
    return steering;
  }

  /** The self-test's own. Using it also links the code before an application needs it. */
  public EventConsumer forSelfTest() {
    return trial;
  }

  /** Starts the hints and the stats, once the hooks are in place. {@code upkeep} is run often. */
  public void start(Runnable upkeep, Consumer<Throwable> onFault) {
    algorithms.sayNotice();
    steering.hints.start(upkeep, onFault);
    stats.start();
  }

  /** Gives the kernel its read-ahead back, while the hooks still tell of each close. */
  public void stop() {
    steering.hints.stop();
    stats.finish();
  }

  public void release() {
    stats.release();
    if (closedFiles != null) {
      closedFiles.close();
    }
  }

  private int capacity(MemoryCheck memory) throws AgentFailure {
    int heapPerBlock = algorithms.tableBytes() + PagePlan.HEAP_PER_BLOCK;
    if (options.bytes() == 0) {
      return (int) Math.min(MOST_REMEMBERED, memory.heap() / HEAP_PER_TABLES / heapPerBlock);
    }
    long blocks = Blocks.at(options.bytes());
    Optional<String> objection = memory.objection(blocks, heapPerBlock, true);
    if (objection.isPresent()) {
      throw new AgentFailure(Messages.CACHE_TOO_LARGE, objection.get());
    }
    return (int) blocks;
  }

  private PagePlan.Settings plan(int capacity, MemoryCheck memory) {
    return new PagePlan.Settings(
        algorithms.policy(),
        algorithms.readAheadName(),
        capacity,
        options.bytes() > 0,
        Blocks.at(memory.memory()),
        memory.mostFiles(),
        closedFiles != null);
  }

  private @Nullable CacheCounts counts() {
    List<CacheCounts> found = new ArrayList<>();
    if (!steering.shared.await(plan -> found.add(steering.shared.counts()))) {
      return null;
    }
    Map<String, Long> totals = found.get(0).totals();
    hintCounts.addTo(totals);
    totals.put("device_bytes", deviceBytes() - deviceBytesBefore);
    return found.get(0);
  }

  private Map<String, Object> settings() {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("mode", "steer");
    settings.put("policy", algorithms.policy().label());
    settings.put("read_ahead", algorithms.readAheadName());
    settings.put("block_size", Blocks.SIZE);
    settings.put("capacity_blocks", Blocks.at(options.bytes()));
    return settings;
  }

  private static long deviceBytes() {
    return ProcFile.field(ProcFile.read("/proc/self/io", TEXT_BYTES), "\nread_bytes:");
  }
}
