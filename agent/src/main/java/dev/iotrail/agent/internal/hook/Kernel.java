package dev.iotrail.agent.internal.hook;

import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;

/**
 * System calls on the application's own descriptor. They go straight to the JDK's natives, so no
 * hook sees them, and an interrupt does not close anything.
 */
final class Kernel {
  /** What a native returns when a signal came first; the JDK then calls it again. */
  static final int INTERRUPTED = -3;

  /** For {@link #seek}: only ask for the offset. */
  static final long ASK = -1;

  private static final Field NUMBER = Jdk.field(FileDescriptor.class, "fd");
  private static final Field APPEND = Jdk.field(FileDescriptor.class, "append");
  private static final MethodHandle SEEK = call("seek", FileDescriptor.class, long.class);
  private static final MethodHandle SIZE = call("size", FileDescriptor.class);
  private static final MethodHandle TRUNCATE = call("truncate", FileDescriptor.class, long.class);
  private static final MethodHandle FORCE = call("force", FileDescriptor.class, boolean.class);

  private Kernel() {}

  /** The descriptor's number, or -1 once it is closed. */
  static int number(FileDescriptor fd) {
    try {
      return NUMBER.getInt(fd);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  static boolean appends(FileDescriptor fd) {
    try {
      return APPEND.getBoolean(fd);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  static long seek(FileDescriptor fd, long offset) throws IOException {
    try {
      return (long) SEEK.invokeExact(fd, offset);
    } catch (Throwable e) {
      throw Jdk.rethrow(e);
    }
  }

  /** Returns 0 at the end of the file, and a negative number after any failure. */
  static int readAt(FileDescriptor fd, long address, int length, long offset) {
    try {
      int count = (int) NativeCall.READ_AT.invoke(fd, null, address, length, offset);
      return count == NativeCall.END_OF_FILE ? 0 : count;
    } catch (IOException e) {
      return -1;
    } catch (Throwable e) {
      throw Jdk.rethrow(e);
    }
  }

  static long size(FileDescriptor fd) throws IOException {
    try {
      return (long) SIZE.invokeExact(fd);
    } catch (Throwable e) {
      throw Jdk.rethrow(e);
    }
  }

  static void truncate(FileDescriptor fd, long size) throws IOException {
    try {
      int status;
      do {
        status = (int) TRUNCATE.invokeExact(fd, size);
      } while (status == INTERRUPTED);
    } catch (Throwable e) {
      throw Jdk.rethrow(e);
    }
  }

  static void sync(FileDescriptor fd) throws IOException {
    try {
      int status;
      do {
        status = (int) FORCE.invokeExact(fd, true);
      } while (status == INTERRUPTED);
    } catch (Throwable e) {
      throw Jdk.rethrow(e);
    }
  }

  private static MethodHandle call(String name, Class<?>... parameters) {
    return Jdk.nativeMethod(Jdk.DISPATCHER, name, parameters);
  }
}
