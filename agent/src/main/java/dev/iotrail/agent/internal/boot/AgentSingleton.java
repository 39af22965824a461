package dev.iotrail.agent.internal.boot;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What outlives one run of the agent: whether a run is active in this JVM, and its action at exit.
 * The JDK never lets go of the exit relay, so the relay must not belong to the isolated loader.
 */
public final class AgentSingleton implements Runnable {
  private static final AtomicReference<@Nullable Runnable> AT_EXIT = new AtomicReference<>();
  private static final AtomicBoolean RELAY_MADE = new AtomicBoolean();

  private AgentSingleton() {}

  /** Returns false if another run is active. */
  public static boolean take(Runnable atExit) {
    return AT_EXIT.compareAndSet(null, atExit);
  }

  public static void release() {
    AT_EXIT.set(null);
  }

  static boolean isTaken() {
    return AT_EXIT.get() != null;
  }

  /** Returns the relay that the caller must register for shutdown, or null if one already did. */
  public static @Nullable Runnable newExitRelay() {
    return RELAY_MADE.getAndSet(true) ? null : new AgentSingleton();
  }

  @Override
  public void run() {
    Runnable action = AT_EXIT.get();
    if (action != null) {
      action.run();
    }
  }
}
