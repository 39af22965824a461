package dev.iotrail.agent.internal.kernel;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.access.RawMemory;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A small file of {@code /proc}, or a pipe, used through the JDK's natives so that no hook,
 * interrupt or security manager has a part in it.
 */
public final class ProcFile {
  /** A failed open or read, and a field that is not there. */
  public static final int NONE = -1;

  private static final int CLOSE_ON_EXEC = 0x80000;
  private static final int WRITE_WITHOUT_WAITING = 0x801;
  private static final int PAGE = 4096;

  private interface Natives {
    int open0(long path, int flags, int mode) throws Exception;

    void close0(int descriptor) throws Exception;
  }

  private static final Natives NATIVES =
      JdkAccess.bind(Natives.class, JdkAccess.type("sun.nio.fs.UnixNativeDispatcher"));

  private final FileDescriptor fd;

  private ProcFile(int number) {
    fd = SystemCalls.descriptor(number);
  }

  /** Null if it cannot be opened. */
  public static @Nullable ProcFile open(String path) {
    return open(path, CLOSE_ON_EXEC);
  }

  /** Opens a named pipe for writes that never wait. Null if nobody reads it. */
  public static @Nullable ProcFile openPipe(String path) {
    return open(path, CLOSE_ON_EXEC | WRITE_WITHOUT_WAITING);
  }

  private static @Nullable ProcFile open(String path, int flags) {
    byte[] name = (path + "\0").getBytes(StandardCharsets.UTF_8);
    long address = RawMemory.allocate(name.length);
    try {
      RawMemory.copyIn(name, RawMemory.offsetOf(name, 0), address, name.length);
      return new ProcFile(NATIVES.open0(address, flags, 0));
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

  /** All of a file's text; empty if it cannot be read. */
  public static String readAll(String path) {
    ProcFile file = open(path);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try {
      for (int before = -1; file != null && all.size() > before; ) {
        before = all.size();
        all.writeBytes(file.read(before, PAGE));
      }
    } finally {
      if (file != null) {
        file.close();
      }
    }
    return all.toString(StandardCharsets.UTF_8);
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

  /** Returns whether all the bytes were written. */
  public boolean write(byte[] bytes) {
    long address = RawMemory.allocate(bytes.length);
    try {
      RawMemory.copyIn(bytes, RawMemory.offsetOf(bytes, 0), address, bytes.length);
      return SystemCalls.CHANNELS.write0(fd, address, bytes.length) == bytes.length;
    } catch (IOException readerGone) {
      return false;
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
