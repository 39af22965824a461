package dev.iotrail.it.jni.program;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;

/** Runs the functions of {@code hazards.c}, each on a descriptor. */
final class Hazards {
  static {
    System.load(Path.of("libhazards.so").toAbsolutePath().toString());
  }

  private static volatile Object garbage;

  private Hazards() {}

  static native int amongSignals(int fd);

  static native void aroundChildren(int fd);

  static native void lock(int fd);

  static native void afterCancelling(int fd);

  private static native void inCriticalRegion(int fd, byte[] array);

  private static native void whileThrowing(int fd, int writes) throws IOException;

  private static native void throughPlugin(int fd);

  private static native boolean pluginIsLoaded();

  private static native void needLockAtExit(int fd);

  private static native void writeUnderLock(int fd);

  /** Makes 4,000 writes on each of the JDK's kinds of thread, while the collector is kept busy. */
  static int critical(int fd) throws Exception {
    List<ThreadFactory> kinds = threadKinds();
    List<Thread> threads = new ArrayList<>();
    for (ThreadFactory kind : kinds) {
      for (int i = 0; i < 4; i++) {
        threads.add(kind.newThread(() -> writeAndAllocate(fd)));
      }
    }
    runAll(threads);
    return kinds.size();
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private static void writeAndAllocate(int fd) {
    for (int i = 0; i < 1000; i++) {
      inCriticalRegion(fd, new byte[4]);
      garbage = new byte[50_000];
      Thread.yield();
    }
  }

  static String throwing(int fd, int writes) {
    try {
      whileThrowing(fd, writes);
      return "nothing was thrown";
    } catch (IOException e) {
      return e.getMessage();
    }
  }

  /** Returns whether the plug-in stayed loaded. */
  static boolean unloading(int fd) throws InterruptedException {
    Runnable load =
        () -> {
          for (int i = 0; i < 150; i++) {
            throughPlugin(fd);
          }
        };
    runAll(List.of(new Thread(load), new Thread(load)));
    return pluginIsLoaded();
  }

  /** Returns how many writes succeeded, the last of them at the very end of the stack. */
  static int overflowing(int fd) {
    int[] writes = new int[1];
    try {
      descend(fd, writes);
    } catch (StackOverflowError expected) {
      // That was the aim.
    }
    return writes[0];
  }

  private static void descend(int fd, int[] writes) {
    Calls.append(fd, 1);
    writes[0]++;
    descend(fd, writes);
  }

  /** Leaves threads at work, under a lock that the library needs when the process ends. */
  static void busyUntilExit(int fd) {
    needLockAtExit(fd);
    for (int i = 0; i < 3; i++) {
      Thread thread =
          new Thread(
              () -> {
                while (true) {
                  writeUnderLock(fd);
                }
              });
      thread.setDaemon(true);
      thread.start();
    }
  }

  static List<ThreadFactory> threadKinds() throws ReflectiveOperationException {
    if (Runtime.version().feature() < 21) {
      return List.of(Thread::new);
    }
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    Object virtual = Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    return List.of(Thread::new, (ThreadFactory) virtual);
  }

  static void runAll(List<Thread> threads) throws InterruptedException {
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
