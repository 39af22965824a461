package dev.iotrail.agent.internal.messages;

/**
 * The opening words of every line that the agent can print. Each is a heading of
 * docs/troubleshooting.md, and a test keeps the two in step.
 */
public final class Messages {
  public static final String PREFIX = "iotrail: ";

  public static final String WRONG_OPTION = "wrong option";
  public static final String OLD_JVM = "the agent is off, because it needs Java 17 or newer";
  public static final String CANNOT_LOAD = "the agent is off, because it could not be loaded";
  public static final String ALREADY_RUNNING = "the agent is already running in this JVM";
  public static final String CANNOT_HOOK = "the agent is off, because it cannot hook this JVM";
  public static final String NO_NATIVE = "the agent is off, because it cannot hook native code";
  public static final String NO_SCRATCH = "the agent is off, because it has no temporary folder";
  public static final String CANNOT_WRITE = "the agent is off, because it cannot write the trace";
  public static final String NETWORK_OUTPUT =
      "the agent is off, because the output is on a network file system";
  public static final String INTERNAL_FAULT = "the agent is off after a fault of its own";
  public static final String MAX_SIZE = "recording has stopped at max-size";
  public static final String EVENTS_LOST = "events were lost";
  public static final String WRITER_STUCK = "the trace is incomplete, because its writer is stuck";

  public static final String CACHE_TOO_LARGE = "the agent is off, because the cache does not fit";
  public static final String CANNOT_STEER = "the agent is off, because it cannot give hints here";
  public static final String STEERING_LIMITED = "steering is limited";
  public static final String CACHE_DIFFERS = "the cache differed from the file";
  public static final String CANNOT_WRITE_STATS = "cannot write the stats";
  public static final String POLICY_NOTICE = "a note on the policy";

  private Messages() {}
}
