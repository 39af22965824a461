package dev.iotrail.trace.internal;

import java.util.List;
import java.util.Map;

/**
 * How one run was recorded.
 *
 * @param properties the last value of each; empty if the recorder stored none
 * @param samples about one a second, and one at the end; thinned out in a long run
 */
public record RunFacts(
    long process,
    long startEpochNanos,
    Map<String, String> properties,
    List<ProcessSample> samples,
    List<UnrecordedIo> unrecorded) {
  public static final String AGENT_VERSION = "agent_version";
  public static final String JAVA_VERSION = "java_version";
  public static final String JVM = "jvm";

  /** How call sites were being found: {@code native}, {@code backtrace} or {@code walker}. */
  public static final String STACKS = "stacks";

  /** Why that is a slower way than was asked for. */
  public static final String STACKS_FALLBACK = "stacks_fallback";

  /**
   * {@code true} if access through mappings is watched, {@code false} if not, or why it cannot be.
   */
  public static final String MAPPED = "mapped";

  /** Whether stats, listings and failed opens are recorded: {@code true} or {@code false}. */
  public static final String METADATA = "metadata";

  /** Whether the calls of JNI libraries are recorded: {@code true} or {@code false}. */
  public static final String NATIVE = "native";

  /** The nanoseconds of the run's start that have rolled away, if any have. A reader adds it. */
  public static final String ROLLED = "rolled_ns";

  /** The sign of life of a recording that has no samples. */
  public static final String ELAPSED = "elapsed_ns";

  /** Before the name of each of the totals in a cache's stats. */
  public static final String CACHE_PREFIX = "cache_";

  /** About how many call sites were found from the native stack. */
  public static final String NATIVE_STACK_HITS = "native_stack_hits";
}
