package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.access.Member;
import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/** The JDK's natives that move bytes, behind one signature. */
enum NativeCall {
  RANDOM_READ_BYTE(RandomAccessFile.class, "read"),
  RANDOM_READ(RandomAccessFile.class, "readBytes", byte[].class, int.class, int.class),
  RANDOM_WRITE_BYTE(RandomAccessFile.class, "write", int.class),
  RANDOM_WRITE(RandomAccessFile.class, "writeBytes", byte[].class, int.class, int.class),
  INPUT_READ_BYTE(FileInputStream.class, "read"),
  INPUT_READ(FileInputStream.class, "readBytes", byte[].class, int.class, int.class),
  // Linux ignores the flag that these two take: appending is a property of the descriptor.
  OUTPUT_WRITE_BYTE(FileOutputStream.class, "write", int.class, boolean.class),
  OUTPUT_WRITE(
      FileOutputStream.class, "writeBytes", byte[].class, int.class, int.class, boolean.class),
  READ(Jdk.DISPATCHER, "read", FileDescriptor.class, long.class, int.class),
  SCATTER(Jdk.DISPATCHER, "readv", FileDescriptor.class, long.class, int.class),
  WRITE(Jdk.DISPATCHER, "write", FileDescriptor.class, long.class, int.class),
  GATHER(Jdk.DISPATCHER, "writev", FileDescriptor.class, long.class, int.class),
  READ_AT(Jdk.DISPATCHER, "pread", FileDescriptor.class, long.class, int.class, long.class),
  WRITE_AT(Jdk.DISPATCHER, "pwrite", FileDescriptor.class, long.class, int.class, long.class);

  static final int END_OF_FILE = -1;

  final Op op;

  @SuppressWarnings("ImmutableEnumChecker") // It has no state.
  private final Member method;

  private final boolean returnsNothing;

  NativeCall(Class<?> owner, String name, Class<?>... parameters) {
    op = name.contains("read") ? Op.READ : Op.WRITE;
    method = Jdk.nativeMethod(owner, name, parameters);
    returnsNothing = op == Op.WRITE && owner != Jdk.DISPATCHER;
  }

  /**
   * Calls the native, and returns and throws what it does. A stream's write returns its length.
   *
   * @param target the stream; for a channel, the descriptor
   * @param start an index in {@code bytes}, an address, or the one byte to write
   * @param length bytes, or buffers for a scatter or a gather
   */
  long invoke(Object target, byte @Nullable [] bytes, long start, int length, long position)
      throws Throwable {
    long result = method.number(target, bytes, start, length, position);
    return returnsNothing ? length : result;
  }

  /** Whether the result is the byte that was read, instead of a count. */
  boolean returnsByte() {
    return this == RANDOM_READ_BYTE || this == INPUT_READ_BYTE;
  }

  /** Whether {@code start} is the byte to write. */
  boolean takesByte() {
    return this == RANDOM_WRITE_BYTE || this == OUTPUT_WRITE_BYTE;
  }

  /** Whether the native would get as far as a system call. The streams' natives check bounds. */
  boolean accepts(byte @Nullable [] bytes, long start, int length) {
    boolean takesArray =
        this == RANDOM_READ || this == INPUT_READ || this == RANDOM_WRITE || this == OUTPUT_WRITE;
    return length > 0
        && (!takesArray || (bytes != null && start >= 0 && start + length <= bytes.length));
  }
}
