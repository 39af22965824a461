package dev.iotrail.agent.internal.cache;

import dev.iotrail.agent.internal.cache.freshness.Clock;
import dev.iotrail.agent.internal.cache.freshness.Inodes;
import dev.iotrail.agent.internal.cache.ledger.Ledger;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.Frames;
import dev.iotrail.agent.internal.cache.memory.MemoryCheck;
import dev.iotrail.agent.internal.cache.serve.Server;
import dev.iotrail.agent.internal.cache.stats.StatsBean;
import dev.iotrail.agent.internal.cache.stats.StatsFile;
import dev.iotrail.agent.internal.cache.stats.StatsJson;
import dev.iotrail.agent.internal.hook.FileCache;
import dev.iotrail.agent.internal.hook.ProcessMaps;
import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.messages.Voice;
import dev.iotrail.agent.internal.options.CacheOptions;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The live cache or its shadow, from its options to the release of its memory.
 *
 * <p>Three questions are kept apart: which blocks are resident ({@code ledger}), where their bytes
 * are ({@code memory}), and whether those are still true ({@code freshness}). The package {@code
 * serve} joins them for each read and write.
 */
public final class LiveCache {
  private static final int TRIAL_BLOCKS = 4;

  private final CacheOptions options;
  private final Choices choices;
  private final Server server;
  private final Server trial;
  private final StatsJson json;
  private volatile @Nullable StatsFile statsFile;
  private volatile @Nullable Runnable removeBean;

  /**
   * Sets the memory aside, but starts nothing.
   *
   * @param recording whether a trace is written too
   * @throws dev.iotrail.agent.internal.options.OptionException for a wrong policy or read-ahead
   * @throws AgentFailure if the cache does not fit
   */
  public LiveCache(CacheOptions options, boolean recording) throws AgentFailure {
    this.options = options;
    this.choices = Choices.of(options);
    MemoryCheck memory = MemoryCheck.ofThisJvm();
    long blocks = Blocks.at(options.bytes());
    Optional<String> objection = memory.objection(blocks, choices.tableBytes(), options.shadow());
    if (objection.isPresent()) {
      throw new AgentFailure(Messages.CACHE_TOO_LARGE, objection.get());
    }
    int capacity = (int) blocks;
    Server.Manner manner = new Server.Manner(choices.usesContexts(), recording, options.verify());
    this.server = server(capacity, memory.mostFiles(), manner);
    this.trial = server(TRIAL_BLOCKS, memory.mostFiles(), manner);
    this.json = new StatsJson(settings(capacity));
  }

  public FileCache forHooks() {
    return server;
  }

  /** The self-test's own cache. Using it also links the code before an application needs it. */
  public FileCache forSelfTest() {
    return trial;
  }

  /** Starts the stats, once the hooks are in place. */
  public void start() {
    trial.close();
    Optional<String> notice = choices.policy().notice();
    if (notice.isPresent()) {
      Voice.say(Messages.POLICY_NOTICE, notice.get());
    }
    if (options.stats() != null) {
      StatsFile file = new StatsFile(options.stats(), json, server::counts);
      statsFile = file;
      file.start();
    }
    if (options.jmx()) {
      removeBean = StatsBean.register(json, server::counts);
    }
  }

  /** Has the last stats written, after the hooks have stopped. */
  public void finishStats() {
    StatsFile file = statsFile;
    if (file != null) {
      file.finish();
    }
  }

  /**
   * Frees the memory. It waits for threads that are copying a block, so an exit does not call it.
   */
  public void release() {
    try {
      Runnable bean = removeBean;
      if (bean != null) {
        bean.run();
      }
    } finally {
      trial.close();
      server.close();
    }
  }

  private Server server(int capacity, int mostFiles, Server.Manner manner) throws AgentFailure {
    Frames frames = options.shadow() ? null : allocate(capacity);
    Ledger ledger =
        new Ledger(
            choices.policy(), () -> choices.readAhead(capacity), capacity, mostFiles, frames);
    return new Server(
        ledger, frames, new Inodes(options.revalidate(), Clock.SYSTEM, ProcessMaps::open), manner);
  }

  private static Frames allocate(int capacity) throws AgentFailure {
    try {
      return new Frames(capacity);
    } catch (OutOfMemoryError e) {
      throw new AgentFailure(Messages.CACHE_TOO_LARGE, "the system refused to set it aside");
    }
  }

  private Map<String, Object> settings(int capacity) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("mode", options.shadow() ? "shadow" : "cache");
    settings.put("policy", choices.policy().label());
    settings.put("read_ahead", choices.readAheadName());
    settings.put("block_size", Blocks.SIZE);
    settings.put("capacity_blocks", capacity);
    return settings;
  }
}
