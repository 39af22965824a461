package dev.iotrail.agent.internal.hook;

import java.lang.instrument.ClassDefinition;
import org.jspecify.annotations.Nullable;

/** Observes other agents, whose redefinition of a class would take the hooks out of it. */
final class AgentCalls {
  private AgentCalls() {}

  static @Nullable ObservedCall redefine(HookState state, ClassDefinition[] definitions) {
    state.weaver.beforeRedefinition(definitions);
    return null;
  }
}
