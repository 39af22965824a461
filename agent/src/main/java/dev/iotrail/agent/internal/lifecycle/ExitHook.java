package dev.iotrail.agent.internal.lifecycle;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.boot.AgentSingleton;

/** Ends the active run when the JVM exits, after the host's own shutdown hooks have done. */
final class ExitHook {
  /** The JDK runs its slots in order: the console, the application's hooks, delete-on-exit. */
  private static final int FIRST_FREE_SLOT = 3;

  private static final int LAST_SLOT = 9;

  private ExitHook() {}

  static void ensureRegistered() {
    Runnable relay = AgentSingleton.newExitRelay();
    if (relay == null) {
      return;
    }
    for (int slot = LAST_SLOT; slot >= FIRST_FREE_SLOT; slot--) {
      if (register(slot, relay)) {
        return;
      }
    }
    Runtime.getRuntime().addShutdownHook(new Thread(relay, "iotrail-exit"));
  }

  private static boolean register(int slot, Runnable relay) {
    try {
      // A reflective call of this shape would delay main by 10 ms.
      JdkAccess.bind(ShutdownCalls.class, JdkAccess.type("java.lang.Shutdown"))
          .add(slot, true, relay);
      return true;
    } catch (InternalError | IllegalStateException takenOrAbsent) {
      return false;
    }
  }

  private interface ShutdownCalls {
    void add(int slot, boolean evenDuringShutdown, Runnable hook);
  }
}
