package dev.iotrail.agent.internal.kernel;

import static dev.iotrail.agent.internal.kernel.StreamNatives.INPUT;
import static dev.iotrail.agent.internal.kernel.StreamNatives.OUTPUT;
import static dev.iotrail.agent.internal.kernel.StreamNatives.RANDOM;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/** The JDK's natives that move bytes, behind one signature. */
public enum NativeCall {
  RANDOM_READ_BYTE(false, Buffer.BYTE),
  RANDOM_READ(false, Buffer.ARRAY),
  RANDOM_WRITE_BYTE(true, Buffer.BYTE),
  RANDOM_WRITE(true, Buffer.ARRAY),
  INPUT_READ_BYTE(false, Buffer.BYTE),
  INPUT_READ(false, Buffer.ARRAY),
  OUTPUT_WRITE_BYTE(true, Buffer.BYTE),
  OUTPUT_WRITE(true, Buffer.ARRAY),
  READ(false, Buffer.NATIVE),
  SCATTER(false, Buffer.VECTOR),
  WRITE(true, Buffer.NATIVE),
  GATHER(true, Buffer.VECTOR),
  READ_AT(false, Buffer.NATIVE),
  WRITE_AT(true, Buffer.NATIVE);

  public static final int END_OF_FILE = -1;

  public final boolean writes;

  /** Whether the result is the byte that was read, instead of a count. */
  public final boolean returnsByte;

  /** Whether {@code start} is the byte to write. */
  public final boolean takesByte;

  /** Whether {@code start} is the address of an array of {@code struct iovec}. */
  public final boolean vectored;

  private final boolean takesArray;

  private enum Buffer {
    BYTE,
    ARRAY,
    NATIVE,
    VECTOR
  }

  NativeCall(boolean writes, Buffer buffer) {
    this.writes = writes;
    this.returnsByte = buffer == Buffer.BYTE && !writes;
    this.takesByte = buffer == Buffer.BYTE && writes;
    this.vectored = buffer == Buffer.VECTOR;
    this.takesArray = buffer == Buffer.ARRAY;
  }

  /**
   * Calls the native, and returns and throws what it does. A stream's write returns its length.
   *
   * @param target the stream; for a channel, the descriptor
   * @param start an index in {@code bytes}, an address, or the one byte to write
   * @param length bytes, or buffers for a scatter or a gather
   */
  public long invoke(Object target, byte @Nullable [] bytes, long start, int length, long position)
      throws IOException {
    return target instanceof FileDescriptor fd
        ? onChannel(fd, start, length, position)
        : onStream(target, bytes, (int) start, length);
  }

  private long onChannel(FileDescriptor fd, long address, int length, long position)
      throws IOException {
    return switch (this) {
      case READ_AT -> SystemCalls.CHANNELS.pread0(fd, address, length, position);
      case WRITE_AT -> SystemCalls.CHANNELS.pwrite0(fd, address, length, position);
      case READ -> SystemCalls.CHANNELS.read0(fd, address, length);
      case WRITE -> SystemCalls.CHANNELS.write0(fd, address, length);
      case SCATTER -> SystemCalls.CHANNELS.readv0(fd, address, length);
      default -> SystemCalls.CHANNELS.writev0(fd, address, length);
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

  /** Whether the native would get as far as a system call. The streams' natives check bounds. */
  public boolean accepts(byte @Nullable [] bytes, long start, int length) {
    return length > 0
        && (!takesArray || (bytes != null && start >= 0 && start + length <= bytes.length));
  }
}
