package dev.iotrail.agent.internal.access;

import java.util.List;

/** What the JVM knows of itself and keeps from its public API, or offers only through JMX. */
public final class Jvm {
  private interface VmCalls {
    String[] getRuntimeArguments();
  }

  private interface ClassFields {
    int classRedefinedCount(Class<?> type);
  }

  private static final ClassFields CLASSES = JdkAccess.bind(ClassFields.class, Class.class);

  private static final VmCalls VM =
      JdkAccess.bind(VmCalls.class, JdkAccess.type("jdk.internal.misc.VM"));

  private static final ThreadCalls THREADS = JdkAccess.bind(ThreadCalls.class, Thread.class);

  private interface ThreadCalls {
    long eetop(Thread thread);

    default Thread currentCarrierThread() {
      return Thread.currentThread();
    }
  }

  private Jvm() {}

  /** The thread that Linux knows: the current one, or a virtual thread's carrier. */
  public static Thread platformThread() {
    return THREADS.currentCarrierThread();
  }

  /** The address of the JVM's record of a thread; 0 for a virtual one. */
  public static long threadRecord(Thread thread) {
    return THREADS.eetop(thread);
  }

  /** The JVM's own options, from the command line, argument files and the environment. */
  public static List<String> arguments() {
    String[] arguments = VM.getRuntimeArguments();
    return arguments == null ? List.of() : List.of(arguments);
  }

  /** How often the class, or one that it extends, has been redefined or retransformed. */
  public static int redefinitions(Class<?> type) {
    return CLASSES.classRedefinedCount(type);
  }

  /** Parks the platform thread: for a virtual thread, its carrier. */
  public static void parkCarrier(long nanos) {
    UnsafeCalls.UNSAFE.park(false, nanos);
  }
}
