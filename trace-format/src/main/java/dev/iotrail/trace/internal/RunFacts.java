package dev.iotrail.trace.internal;

import java.util.Map;

/**
 * How one run was recorded.
 *
 * @param properties the last value of each; empty if the recorder stored none
 */
public record RunFacts(long process, Map<String, String> properties) {
  public static final String AGENT_VERSION = "agent_version";
  public static final String JAVA_VERSION = "java_version";
  public static final String JVM = "jvm";

  /** How call sites were being found: {@code native}, {@code backtrace} or {@code walker}. */
  public static final String STACKS = "stacks";

  /** Why that is a slower way than was asked for. */
  public static final String STACKS_FALLBACK = "stacks_fallback";

  /** About how many call sites were found from the native stack. */
  public static final String NATIVE_STACK_HITS = "native_stack_hits";
}
