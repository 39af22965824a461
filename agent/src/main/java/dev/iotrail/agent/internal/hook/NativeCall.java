package dev.iotrail.agent.internal.hook;

import static dev.iotrail.agent.internal.hook.StreamNatives.INPUT;
import static dev.iotrail.agent.internal.hook.StreamNatives.OUTPUT;
import static dev.iotrail.agent.internal.hook.StreamNatives.RANDOM;

import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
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

  final Op op;

  NativeCall(Op op) {
    this.op = op;
  }

  /**
   * Calls the native, and returns and throws what it does. A stream's write returns its length.
   *
   * @param target the stream; for a channel, the descriptor
   * @param start an index in {@code bytes}, an address, or the one byte to write
   * @param length bytes, or buffers for a scatter or a gather
   */
  long invoke(Object target, byte @Nullable [] bytes, long start, int length, long position)
      throws IOException {
    return target instanceof FileDescriptor fd
        ? onChannel(fd, start, length, position)
        : onStream(target, bytes, (int) start, length);
  }

  private long onChannel(FileDescriptor fd, long address, int length, long position)
      throws IOException {
    return switch (this) {
      case READ_AT -> Kernel.CHANNELS.pread0(fd, address, length, position);
      case WRITE_AT -> Kernel.CHANNELS.pwrite0(fd, address, length, position);
      case READ -> Kernel.CHANNELS.read0(fd, address, length);
      case WRITE -> Kernel.CHANNELS.write0(fd, address, length);
      case SCATTER -> Kernel.CHANNELS.readv0(fd, address, length);
      default -> Kernel.CHANNELS.writev0(fd, address, length);
    };
  }

  private int onStream(Object stream, byte @Nullable [] bytes, int start, int length)
      throws IOException {
    int result = length;
    switch (this) {
      case RANDOM_READ_BYTE -> result = RANDOM.read0((RandomAccessFile) stream);
      case RANDOM_READ ->
          result = RANDOM.readBytes0((RandomAccessFile) stream, bytes, start, length);
      case INPUT_READ_BYTE -> result = INPUT.read0((FileInputStream) stream);
      case INPUT_READ -> result = INPUT.readBytes0((FileInputStream) stream, bytes, start, length);
      case RANDOM_WRITE_BYTE -> RANDOM.write0((RandomAccessFile) stream, start);
      case RANDOM_WRITE -> RANDOM.writeBytes0((RandomAccessFile) stream, bytes, start, length);
      case OUTPUT_WRITE_BYTE -> OUTPUT.write0((FileOutputStream) stream, start, false);
      default -> OUTPUT.writeBytes0((FileOutputStream) stream, bytes, start, length, false);
    }
    return result;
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
