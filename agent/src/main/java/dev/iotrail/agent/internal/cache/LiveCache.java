package dev.iotrail.agent.internal.cache;

import dev.iotrail.agent.internal.cache.freshness.FreshnessTable;
import dev.iotrail.agent.internal.cache.freshness.TimeSource;
import dev.iotrail.agent.internal.cache.memory.BlockMemory;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.MemoryCheck;
import dev.iotrail.agent.internal.cache.policy.LivePolicy;
import dev.iotrail.agent.internal.cache.serve.BlockCache;
import dev.iotrail.agent.internal.cache.stats.StatsJson;
import dev.iotrail.agent.internal.cache.stats.StatsOutputs;
import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.kernel.ProcessMaps;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.options.CacheOptions;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The live cache or its shadow, from its options to the release of its memory.
 *
 * <p>Three questions are kept apart: which blocks are resident ({@code policy}), where their bytes
 * are ({@code memory}), and whether those are still true ({@code freshness}). The package {@code
 * serve} joins them for each read and write.
 */
public final class LiveCache {
  private static final int TRIAL_BLOCKS = 4;

  private final CacheOptions options;
  private final CacheAlgorithms algorithms;
  private final boolean leaner;
  private final BlockCache cache;
  private final BlockCache trial;
  private final StatsOutputs stats;

  /**
   * Sets the memory aside, but starts nothing.
   *
   * @param recording whether a trace is written too
   * @throws dev.iotrail.agent.internal.options.OptionException for a wrong policy or read-ahead
   * @throws AgentFailure if the cache does not fit
   */
  public LiveCache(CacheOptions options, boolean recording) throws AgentFailure {
    this.options = options;
    CacheAlgorithms wanted = CacheAlgorithms.of(options);
    MemoryCheck memory = MemoryCheck.ofThisJvm();
    long blocks = Blocks.at(options.bytes());
    this.leaner = memory.objection(blocks, wanted.tableBytes(), options.shadow()).isPresent();
    this.algorithms = leaner ? wanted.leaner() : wanted;
    Optional<String> objection =
        memory.objection(blocks, algorithms.tableBytes(), options.shadow());
    if (objection.isPresent()) {
      throw new AgentFailure(Messages.CACHE_TOO_LARGE, objection.get());
    }
    int capacity = (int) blocks;
    BlockCache.Settings settings =
        new BlockCache.Settings(
            algorithms.usesContexts(), recording, options.verify(), algorithms.readsAhead());
    this.cache = newCache(capacity, memory.mostFiles(), settings);
    this.trial = newCache(TRIAL_BLOCKS, memory.mostFiles(), settings);
    this.stats = new StatsOutputs(options, new StatsJson(settings(capacity)), cache::counts);
  }

  public EventConsumer consumer() {
    return cache;
  }

  /** The self-test's own cache. Using it also links the code before an application needs it. */
  public EventConsumer forSelfTest() {
    return trial;
  }

  /** Starts the stats, once the hooks are in place. */
  public void start() {
    trial.close();
    algorithms.sayNotice();
    if (leaner) {
      AgentLog.say(
          Messages.POLICY_NOTICE, "the heap has no room for recent=auto, so it runs as plain race");
    }
    stats.start();
  }

  /** Has the last stats written, after the hooks have stopped. */
  public void finishStats() {
    stats.finish();
  }

  /**
   * Frees the memory. It waits for threads that are copying a block, so an exit does not call it.
   */
  public void release() {
    try {
      stats.release();
    } finally {
      trial.close();
      cache.close();
    }
  }

  private BlockCache newCache(int capacity, int mostFiles, BlockCache.Settings settings)
      throws AgentFailure {
    BlockMemory frames = options.shadow() ? null : allocate(capacity);
    LivePolicy policy =
        new LivePolicy(
            algorithms.policy(), () -> algorithms.readAhead(capacity), capacity, mostFiles, frames);
    return new BlockCache(
        policy,
        frames,
        new FreshnessTable(
            options.revalidate(), options.soleWriter(), TimeSource.SYSTEM, ProcessMaps::open),
        settings);
  }

  private static BlockMemory allocate(int capacity) throws AgentFailure {
    try {
      return new BlockMemory(capacity);
    } catch (OutOfMemoryError e) {
      throw new AgentFailure(Messages.CACHE_TOO_LARGE, "the system refused to set it aside");
    }
  }

  private Map<String, Object> settings(int capacity) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("mode", options.shadow() ? "shadow" : "cache");
    settings.put("policy", algorithms.policy().label());
    settings.put("read_ahead", algorithms.readAheadName());
    settings.put("block_size", Blocks.SIZE);
    settings.put("capacity_blocks", capacity);
    return settings;
  }
}
