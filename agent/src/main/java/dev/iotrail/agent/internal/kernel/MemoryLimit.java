package dev.iotrail.agent.internal.kernel;

import org.jspecify.annotations.Nullable;

/** How much memory this process may use. */
public final class MemoryLimit {
  private MemoryLimit() {}

  /** The container's limit or the machine's memory, whichever is less. */
  public static long bytes() {
    long kibibytes = ProcFile.field(ProcFile.read("/proc/meminfo", 128), "MemTotal:");
    return Math.min(kibibytes > 0 ? 1024 * kibibytes : Long.MAX_VALUE, ofContainer());
  }

  /** The JDK's own reading of the control groups, without the management classes in front of it. */
  private static long ofContainer() {
    try {
      Class<?> type = Class.forName("jdk.internal.platform.Metrics");
      @Nullable Object metrics = type.getMethod("systemMetrics").invoke(null);
      long limit = metrics == null ? -1 : (Long) type.getMethod("getMemoryLimit").invoke(metrics);
      return limit > 0 ? limit : Long.MAX_VALUE;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
      return Long.MAX_VALUE;
    }
  }
}
