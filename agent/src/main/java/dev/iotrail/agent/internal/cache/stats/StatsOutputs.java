package dev.iotrail.agent.internal.cache.stats;

import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import dev.iotrail.agent.internal.options.CacheOptions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stats file and the JMX bean, as far as the options ask for them. */
public final class StatsOutputs {
  private final CacheOptions options;
  private final StatsJson json;
  private final Supplier<@Nullable CacheCounts> counts;
  private volatile @Nullable StatsFile file;
  private volatile @Nullable Runnable removeBean;

  public StatsOutputs(
      CacheOptions options, StatsJson json, Supplier<@Nullable CacheCounts> counts) {
    this.options = options;
    this.json = json;
    this.counts = counts;
  }

  public void start() {
    if (options.stats() != null) {
      StatsFile started = new StatsFile(options.stats(), json, counts);
      file = started;
      started.start();
    }
    if (options.jmx()) {
      removeBean = StatsBean.register(json, counts);
    }
  }

  /** Has the last stats written. */
  public void finish() {
    StatsFile started = file;
    if (started != null) {
      started.finish();
    }
  }

  public void release() {
    Runnable bean = removeBean;
    if (bean != null) {
      bean.run();
    }
  }
}
