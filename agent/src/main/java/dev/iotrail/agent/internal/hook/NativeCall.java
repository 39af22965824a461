package dev.iotrail.agent.internal.hook;

import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** The JDK's natives that move bytes, behind one signature. */
enum NativeCall {
  RANDOM_READ_BYTE(Op.READ),
  RANDOM_READ(Op.READ),
  RANDOM_WRITE_BYTE(Op.WRITE),
  RANDOM_WRITE(Op.WRITE),
  INPUT_READ_BYTE(Op.READ),
  INPUT_READ(Op.READ),
  OUTPUT_WRITE_BYTE(Op.WRITE),
  OUTPUT_WRITE(Op.WRITE),
  READ(Op.READ),
  SCATTER(Op.READ),
  WRITE(Op.WRITE),
  GATHER(Op.WRITE),
  READ_AT(Op.READ),
  WRITE_AT(Op.WRITE);

  static final int END_OF_FILE = -1;

  private static final Class<?> INT = int.class;
  private static final Class<?> LONG = long.class;
  private static final Class<?> BYTES = byte[].class;
  private static final Class<?> RANDOM = RandomAccessFile.class;
  private static final Class<?> FD = FileDescriptor.class;

  private static final MethodHandle RANDOM_READ_1 = Jdk.nativeMethod(RANDOM, "read");
  private static final MethodHandle RANDOM_READ_N =
      Jdk.nativeMethod(RANDOM, "readBytes", BYTES, INT, INT);
  private static final MethodHandle RANDOM_WRITE_1 = Jdk.nativeMethod(RANDOM, "write", INT);
  private static final MethodHandle RANDOM_WRITE_N =
      Jdk.nativeMethod(RANDOM, "writeBytes", BYTES, INT, INT);
  private static final MethodHandle INPUT_READ_1 = Jdk.nativeMethod(FileInputStream.class, "read");
  private static final MethodHandle INPUT_READ_N =
      Jdk.nativeMethod(FileInputStream.class, "readBytes", BYTES, INT, INT);
  private static final MethodHandle OUTPUT_WRITE_1 =
      Jdk.nativeMethod(FileOutputStream.class, "write", INT, boolean.class);
  private static final MethodHandle OUTPUT_WRITE_N =
      Jdk.nativeMethod(FileOutputStream.class, "writeBytes", BYTES, INT, INT, boolean.class);
  private static final MethodHandle SYS_READ = dispatcher("read", FD, LONG, INT);
  private static final MethodHandle SYS_READV = dispatcher("readv", FD, LONG, INT);
  private static final MethodHandle SYS_WRITE = dispatcher("write", FD, LONG, INT);
  private static final MethodHandle SYS_WRITEV = dispatcher("writev", FD, LONG, INT);
  private static final MethodHandle SYS_PREAD = dispatcher("pread", FD, LONG, INT, LONG);
  private static final MethodHandle SYS_PWRITE = dispatcher("pwrite", FD, LONG, INT, LONG);

  final Op op;

  NativeCall(Op op) {
    this.op = op;
  }

  /**
   * Calls the native, and returns and throws what it does.
   *
   * @param target the stream; for a channel, the descriptor
   * @param start an index in {@code bytes}, an address, or the one byte to write
   * @param length bytes, or buffers for a scatter or a gather
   */
  long invoke(Object target, byte @Nullable [] bytes, long start, int length, long position)
      throws Throwable {
    int index = (int) start;
    switch (this) {
      // Linux ignores the flag for appending, which is a property of the descriptor.
      case OUTPUT_WRITE_BYTE -> OUTPUT_WRITE_1.invokeExact((FileOutputStream) target, index, false);
      case OUTPUT_WRITE ->
          OUTPUT_WRITE_N.invokeExact((FileOutputStream) target, bytes, index, length, false);
      case RANDOM_WRITE_BYTE -> RANDOM_WRITE_1.invokeExact((RandomAccessFile) target, index);
      case RANDOM_WRITE ->
          RANDOM_WRITE_N.invokeExact((RandomAccessFile) target, bytes, index, length);
      default -> {
        return invokeForResult(target, bytes, start, length, position);
      }
    }
    return length;
  }

  private long invokeForResult(
      Object target, byte @Nullable [] bytes, long start, int length, long position)
      throws Throwable {
    return switch (this) {
      case RANDOM_READ_BYTE -> (int) RANDOM_READ_1.invokeExact((RandomAccessFile) target);
      case RANDOM_READ ->
          (int) RANDOM_READ_N.invokeExact((RandomAccessFile) target, bytes, (int) start, length);
      case INPUT_READ_BYTE -> (int) INPUT_READ_1.invokeExact((FileInputStream) target);
      case INPUT_READ ->
          (int) INPUT_READ_N.invokeExact((FileInputStream) target, bytes, (int) start, length);
      case READ -> (int) SYS_READ.invokeExact((FileDescriptor) target, start, length);
      case SCATTER -> (long) SYS_READV.invokeExact((FileDescriptor) target, start, length);
      case WRITE -> (int) SYS_WRITE.invokeExact((FileDescriptor) target, start, length);
      case GATHER -> (long) SYS_WRITEV.invokeExact((FileDescriptor) target, start, length);
      case READ_AT -> (int) SYS_PREAD.invokeExact((FileDescriptor) target, start, length, position);
      case WRITE_AT ->
          (int) SYS_PWRITE.invokeExact((FileDescriptor) target, start, length, position);
      default -> throw new AssertionError(this);
    };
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

  private static MethodHandle dispatcher(String name, Class<?>... parameters) {
    return Jdk.nativeMethod(Jdk.DISPATCHER, name, parameters);
  }
}
