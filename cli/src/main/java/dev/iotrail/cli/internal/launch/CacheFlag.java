package dev.iotrail.cli.internal.launch;

import dev.iotrail.analysis.internal.gain.Recommendation;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.stream.StreamOptions;

/** The {@code -javaagent} flag that starts a recommended cache, or steering. */
public final class CacheFlag {
  private static final long KIB = 1024;

  private CacheFlag() {}

  /** Quoted for a shell. */
  public static String of(Recommendation cache) {
    AgentFlag flag =
        new AgentFlag()
            .with("mode", cache.mode())
            .with("cache", cache.bytes() == 0 ? null : size(cache.bytes()));
    flag.with("policy", cache.policy());
    cache.options().forEach(flag::with);
    cache.includes().forEach(path -> flag.with("include", path));
    return ShellQuoting.word(text(flag));
  }

  private static String text(AgentFlag flag) {
    try {
      return flag.text();
    } catch (Failure noUsableJar) {
      return "-javaagent:/path/to/iotrail-agent.jar=" + flag.options();
    }
  }

  /** As the agent reads it, and at least one of its blocks. */
  private static String size(long bytes) {
    long kib = Math.max(StreamOptions.DEFAULT.blockSize(), bytes + KIB - 1) / KIB;
    if (kib % (KIB * KIB) == 0) {
      return kib / (KIB * KIB) + "g";
    }
    return kib % KIB == 0 ? kib / KIB + "m" : kib + "k";
  }
}
