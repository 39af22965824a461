package dev.iotrail.agent.internal.kernel;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.access.RawMemory;
import java.io.FileDescriptor;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads a small file of {@code /proc} through the JDK's natives, so that no hook, interrupt or
 * security manager has a part in it.
 */
public final class ProcFile {
  /** A failed open or read, and a field that is not there. */
  public static final int NONE = -1;

  private static final int CLOSE_ON_EXEC = 0x80000;

  private interface Natives {
    int open0(long path, int flags, int mode) throws Exception;

    void close0(int descriptor) throws Exception;
  }

  private interface Descriptors {
    FileDescriptor create(int number);
  }

  private static final Natives NATIVES =
      JdkAccess.bind(Natives.class, JdkAccess.type("sun.nio.fs.UnixNativeDispatcher"));
  private static final Descriptors DESCRIPTORS =
      JdkAccess.bind(Descriptors.class, FileDescriptor.class);

  private final FileDescriptor fd;

  private ProcFile(int number) {
    fd = DESCRIPTORS.create(number);
  }

  /** Null if it cannot be opened. The path is ASCII. */
  public static @Nullable ProcFile open(String path) {
    byte[] name = (path + "\0").getBytes(StandardCharsets.US_ASCII);
    long address = RawMemory.allocate(name.length);
    try {
      RawMemory.copyIn(name, RawMemory.offsetOf(name, 0), address, name.length);
      return new ProcFile(NATIVES.open0(address, CLOSE_ON_EXEC, 0));
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception failed) {
      return null;
    } finally {
      RawMemory.free(address);
    }
  }

  /** The first {@code most} bytes of a file; empty if it cannot be read. */
  public static byte[] read(String path, int most) {
    ProcFile file = open(path);
    if (file == null) {
      return new byte[0];
    }
    try {
      return file.read(0, most);
    } finally {
      file.close();
    }
  }

  /** The number after a label, such as {@code "\nread_bytes:"}; or {@link #NONE}. */
  public static long field(byte[] text, String label) {
    int at = new String(text, StandardCharsets.ISO_8859_1).indexOf(label);
    if (at < 0) {
      return NONE;
    }
    at += label.length();
    while (at < text.length && (text[at] == ' ' || text[at] == '\t')) {
      at++;
    }
    long value = 0;
    for (; at < text.length && text[at] >= '0' && text[at] <= '9'; at++) {
      value = 10 * value + text[at] - '0';
    }
    return value;
  }

  /** What the file holds now; empty if it cannot be read. */
  public byte[] read(long offset, int most) {
    long address = RawMemory.allocate(most);
    try {
      byte[] bytes = new byte[Math.max(0, SystemCalls.readAt(fd, address, most, offset))];
      RawMemory.copyOut(address, bytes, RawMemory.offsetOf(bytes, 0), bytes.length);
      return bytes;
    } finally {
      RawMemory.free(address);
    }
  }

  /** Only for the thread that reads it, or once that is known to have stopped. */
  public void close() {
    try {
      NATIVES.close0(SystemCalls.number(fd));
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception failed) {
      // It was only read, so nothing is lost.
    }
  }
}
