package dev.iotrail.junit;

import dev.iotrail.analysis.internal.limits.Limit;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.replay.internal.error.Failure;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/**
 * The file I/O of one block of code, counted as {@link IoBudget} counts it.
 *
 * <pre>{@code
 * IoUsage usage = IoUsage.measure(() -> store.commit());
 * usage.assertAtMost("syncs=1", "bytes_written=64k");
 * assertEquals(0, usage.reads(), usage::toString);
 * }</pre>
 */
public final class IoUsage {
  private final Spending spending;

  private IoUsage(Spending spending) {
    this.spending = spending;
  }

  /** Runs the block, and throws whatever it throws. Measurements may be nested. */
  public static IoUsage measure(Executable block) {
    return measure(Threads.AUTO, block);
  }

  /** The same, with a choice of threads. */
  public static IoUsage measure(Threads threads, Executable block) {
    try {
      return new IoUsage(Spending.measure(threads, block));
    } catch (Throwable e) {
      throw IoUsage.<RuntimeException>rethrow(e);
    }
  }

  @SuppressWarnings("unchecked") // As JUnit's assertions do, so that a test need not declare it.
  private static <T extends Throwable> AssertionError rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /**
   * Fails, listing the call sites, if a figure is above its limit.
   *
   * @param limits each as in {@code iotrail check}, such as {@code "syncs=1"} or {@code
   *     "bytes_read=1m"}; only counts of calls, and bytes read and written
   * @throws IllegalArgumentException if there is no limit, or one is malformed
   */
  public void assertAtMost(String... limits) {
    List<Limit> parsed;
    try {
      parsed = Stream.of(limits).map(text -> Limit.parse("the limit", text)).toList();
    } catch (Failure e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    if (parsed.isEmpty()) {
      throw new IllegalArgumentException("assertAtMost needs a limit, such as \"syncs=1\"");
    }
    spending.assertWithin(parsed);
  }

  /** File calls of every kind, closes too. */
  public long calls() {
    return spending.total(Metric.CALLS);
  }

  /** Calls that read from a file. */
  public long reads() {
    return spending.total(Metric.READS);
  }

  /** Calls that write to a file. */
  public long writes() {
    return spending.total(Metric.WRITES);
  }

  /** Calls that force a file to the device, such as {@code FileChannel.force}. */
  public long syncs() {
    return spending.total(Metric.SYNCS);
  }

  /** Opens that succeed. */
  public long opens() {
    return spending.total(Metric.OPENS);
  }

  /** Requests for a path's attributes, or whether it exists. */
  public long stats() {
    return spending.total(Metric.STATS);
  }

  /** Listings of a folder. */
  public long lists() {
    return spending.total(Metric.LISTS);
  }

  /** Opens that fail. */
  public long failedOpens() {
    return spending.total(Metric.FAILED_OPENS);
  }

  /** The bytes that reads returned. */
  public long bytesRead() {
    return spending.total(Metric.BYTES_READ);
  }

  /** The bytes that writes took. */
  public long bytesWritten() {
    return spending.total(Metric.BYTES_WRITTEN);
  }

  /** The figures and their call sites, for people. Its form may change. */
  @Override
  public String toString() {
    return spending.text();
  }
}
