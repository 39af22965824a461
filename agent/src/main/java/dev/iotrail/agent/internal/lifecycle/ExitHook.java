package dev.iotrail.agent.internal.lifecycle;

import dev.iotrail.agent.internal.access.Members;
import dev.iotrail.agent.internal.boot.Tenancy;
import java.lang.reflect.Method;

/** Ends the active run when the JVM exits, after the host's own shutdown hooks have done. */
final class ExitHook {
  /** The JDK runs its slots in order: the console, the application's hooks, delete-on-exit. */
  private static final int FIRST_FREE_SLOT = 3;

  private static final int LAST_SLOT = 9;

  private ExitHook() {}

  static void ensureRegistered() {
    Runnable relay = Tenancy.newExitRelay();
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
      Method add =
          Class.forName("java.lang.Shutdown")
              .getDeclaredMethod("add", int.class, boolean.class, Runnable.class);
      // A reflective call of this shape would delay main by 10 ms.
      new Members().of(add).number(relay, null, slot, 1, 0);
      return true;
    } catch (ReflectiveOperationException | InternalError | IllegalStateException takenOrAbsent) {
      return false;
    }
  }
}
