package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;

/** Chronicle needs {@code jdk.unsupported}, which a modular application may not have resolved. */
final class UnsafeModule {
  private static final String NAME = "jdk.unsupported";

  private UnsafeModule() {}

  /** Loads the module the way the JVM loads {@code java.instrument} for an agent. */
  static void require() throws AgentFailure {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException absent) {
      throw new AgentFailure(
          Messages.CANNOT_WRITE,
          "this Java runtime lacks the module " + NAME + "; add it to jlink's --add-modules");
    }
  }
}
