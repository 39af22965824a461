package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.access.Jvm;

/**
 * Finds the agents that the JVM was started with, which may have changed classes as they loaded.
 */
final class OtherAgents {
  private OtherAgents() {}

  /** {@code attached} says that this agent is not among them. The debugger changes no JDK class. */
  static boolean arePresent(boolean attached) {
    int agents = attached ? 1 : 0;
    for (String argument : Jvm.arguments()) {
      boolean agent =
          argument.startsWith("-javaagent:")
              || argument.startsWith("-agent")
              || argument.startsWith("-Xrun");
      if (agent && !argument.startsWith("-agentlib:jdwp") && !argument.startsWith("-Xrunjdwp")) {
        agents++;
      }
    }
    return agents > 1;
  }
}
