package dev.iotrail.agent.internal.thread;

import dev.iotrail.agent.internal.messages.AgentFailure;
import java.security.AccessController;
import java.security.PrivilegedAction;

/** A daemon thread that takes nothing from the host's thread, and whose I/O is never traced. */
public final class AgentThread extends Thread {
  private final Runnable work;

  private AgentThread(String name, Runnable work) {
    super(rootGroup(), null, name, 0, false);
    this.work = work;
  }

  @SuppressWarnings("removal")
  public static Thread start(String name, Runnable work) {
    // A thread inherits its creator's rights, and the host may install a security manager.
    return AccessController.doPrivileged(
        new PrivilegedAction<Thread>() {
          @Override
          public Thread run() {
            Thread thread = new AgentThread(name, work);
            thread.setDaemon(true);
            thread.setContextClassLoader(AgentThread.class.getClassLoader());
            thread.start();
            return thread;
          }
        });
  }

  @Override
  public void run() {
    try {
      OwnIo.begin();
      work.run();
    } catch (Throwable fault) {
      announce(fault);
    }
  }

  /** Lets nothing escape, since the host's handler of uncaught exceptions may end the process. */
  private static void announce(Throwable fault) {
    try {
      AgentFailure.announce(fault);
    } catch (Throwable unspeakable) {
      // Without the heap for one line there is nothing left to try.
    }
  }

  /** Does nothing: a host may interrupt every thread, and ours must still be able to sleep. */
  @Override
  public void interrupt() {}

  /** Some hosts wait until their own group has no thread left. */
  private static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }
}
