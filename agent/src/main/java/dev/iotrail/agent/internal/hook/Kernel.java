package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.access.Member;
import java.io.FileDescriptor;
import java.io.IOException;

/**
 * System calls on the application's own descriptor. They go straight to the JDK's natives, so no
 * hook sees them, and an interrupt does not close anything.
 */
final class Kernel {
  /** What a native returns when a signal came first; the JDK then calls it again. */
  static final int INTERRUPTED = -3;

  /** For {@link #seek}: only ask for the offset. */
  static final long ASK = -1;

  private static final long WITH_METADATA = 1;
  private static final Member NUMBER = Jdk.field(FileDescriptor.class, "fd");
  private static final Member APPEND = Jdk.field(FileDescriptor.class, "append");
  private static final Member SEEK = call("seek", FileDescriptor.class, long.class);
  private static final Member SIZE = call("size", FileDescriptor.class);
  private static final Member TRUNCATE = call("truncate", FileDescriptor.class, long.class);
  private static final Member FORCE = call("force", FileDescriptor.class, boolean.class);

  private Kernel() {}

  /** The descriptor's number, or -1 once it is closed. */
  static int number(FileDescriptor fd) {
    return (int) NUMBER.number(fd);
  }

  static boolean appends(FileDescriptor fd) {
    return APPEND.number(fd) != 0;
  }

  static long seek(FileDescriptor fd, long offset) throws IOException {
    return SEEK.number(fd, null, offset, 0, 0);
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
    return SIZE.number(fd);
  }

  static void truncate(FileDescriptor fd, long size) throws IOException {
    repeatWhileInterrupted(TRUNCATE, fd, size);
  }

  static void sync(FileDescriptor fd) throws IOException {
    repeatWhileInterrupted(FORCE, fd, WITH_METADATA);
  }

  private static void repeatWhileInterrupted(Member call, FileDescriptor fd, long argument) {
    long status;
    do {
      status = call.number(fd, null, argument, 0, 0);
    } while (status == INTERRUPTED);
  }

  private static Member call(String name, Class<?>... parameters) {
    return Jdk.nativeMethod(Jdk.DISPATCHER, name, parameters);
  }
}
