package dev.iotrail.agent.internal.kernel;

import dev.iotrail.agent.internal.access.JdkAccess;
import java.io.FileDescriptor;
import java.io.IOException;

/**
 * System calls on the application's own descriptor. They go straight to the JDK's natives, so no
 * hook sees them, and an interrupt does not close anything.
 */
public final class SystemCalls {
  /** What a native returns when a signal came first; the JDK then calls it again. */
  public static final int INTERRUPTED = -3;

  /** For {@link #seek}: only ask for the offset. */
  public static final long ASK = -1;

  /** The class with the natives behind a file channel. */
  public static final Class<?> DISPATCHER =
      JdkAccess.type("sun.nio.ch.UnixFileDispatcherImpl", "sun.nio.ch.FileDispatcherImpl");

  static final ChannelNatives CHANNELS = JdkAccess.bind(ChannelNatives.class, DISPATCHER);

  private static final DescriptorFields DESCRIPTORS =
      JdkAccess.bind(DescriptorFields.class, FileDescriptor.class);

  private interface DescriptorFields {
    int fd(FileDescriptor descriptor);

    boolean append(FileDescriptor descriptor);

    FileDescriptor create(int number);
  }

  /** The natives of {@link #DISPATCHER}. */
  interface ChannelNatives {
    int read0(FileDescriptor fd, long address, int length) throws IOException;

    int pread0(FileDescriptor fd, long address, int length, long position) throws IOException;

    long readv0(FileDescriptor fd, long vector, int buffers) throws IOException;

    int write0(FileDescriptor fd, long address, int length) throws IOException;

    int pwrite0(FileDescriptor fd, long address, int length, long position) throws IOException;

    long writev0(FileDescriptor fd, long vector, int buffers) throws IOException;

    long seek0(FileDescriptor fd, long offset) throws IOException;

    long size0(FileDescriptor fd) throws IOException;

    int truncate0(FileDescriptor fd, long size) throws IOException;

    int force0(FileDescriptor fd, boolean withMetadata) throws IOException;
  }

  private SystemCalls() {}

  /** The descriptor's number, or -1 once it is closed. */
  public static int number(FileDescriptor fd) {
    return DESCRIPTORS.fd(fd);
  }

  /** An object for a bare number, which nothing ever closes. */
  public static FileDescriptor descriptor(int number) {
    return DESCRIPTORS.create(number);
  }

  public static boolean appends(FileDescriptor fd) {
    return DESCRIPTORS.append(fd);
  }

  public static long seek(FileDescriptor fd, long offset) throws IOException {
    return CHANNELS.seek0(fd, offset);
  }

  /** Returns 0 at the end of the file, and a negative number after any failure. */
  public static int readAt(FileDescriptor fd, long address, int length, long offset) {
    try {
      int count = CHANNELS.pread0(fd, address, length, offset);
      return count == NativeCall.END_OF_FILE ? 0 : count;
    } catch (IOException e) {
      return -1;
    }
  }

  public static long size(FileDescriptor fd) throws IOException {
    return CHANNELS.size0(fd);
  }

  public static void truncate(FileDescriptor fd, long size) throws IOException {
    int status;
    do {
      status = CHANNELS.truncate0(fd, size);
    } while (status == INTERRUPTED);
  }

  public static void sync(FileDescriptor fd) throws IOException {
    int status;
    do {
      status = CHANNELS.force0(fd, true);
    } while (status == INTERRUPTED);
  }
}
