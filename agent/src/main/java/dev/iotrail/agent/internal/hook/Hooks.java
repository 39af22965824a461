package dev.iotrail.agent.internal.hook;

import java.lang.instrument.Instrumentation;

/** The hooks in the JDK's file classes, from installation to removal. */
public final class Hooks {
  private Hooks() {}

  /**
   * Rewrites the JDK's classes and tests the result.
   *
   * @throws IllegalArgumentException if an include or exclude is malformed
   * @throws HookException if this JVM cannot be hooked; its classes are then as they were
   */
  public static Hooks install(Instrumentation instrumentation, HookSettings settings)
      throws HookException {
    return new Hooks();
  }

  /** Stops watching at once, but leaves the classes rewritten. Cheap, and enough at exit. */
  public void stop() {}

  /** Stops, restores the JDK's classes and drops every reference from them to the agent. */
  public void uninstall() {}
}
