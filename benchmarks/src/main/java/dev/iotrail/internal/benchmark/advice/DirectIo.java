package dev.iotrail.internal.benchmark.advice;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Stands in for a library's read calls, and makes each as one aligned read with O_DIRECT. It needs
 * {@link #FLAGS} to learn a descriptor's path.
 */
public final class DirectIo {
  static final List<String> FLAGS =
      List.of(
          "--add-opens=java.base/java.io=ALL-UNNAMED",
          "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED");

  private static final int BLOCK = 4096;
  private static final int LARGEST_READ = 1 << 20;
  private static final String JDK_CHANNEL = "sun.nio.ch.FileChannelImpl";

  /** They stay open, which is safe since no workload uses a path for a second file. */
  private static final Map<String, FileChannel> CHANNELS = new ConcurrentHashMap<>();

  private static final Map<Class<?>, Field> PATHS = new ConcurrentHashMap<>();
  private static final ThreadLocal<ByteBuffer> ALIGNED =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(LARGEST_READ + 3 * BLOCK).alignedSlice(BLOCK));

  private DirectIo() {}

  public static int read(FileChannel channel, ByteBuffer into, long position) throws IOException {
    return channel.getClass().getName().equals(JDK_CHANNEL)
        ? read(pathOf(channel.getClass(), channel), into, position)
        : channel.read(into, position);
  }

  public static int read(FileChannel channel, ByteBuffer into) throws IOException {
    long position = channel.position();
    int count = read(channel, into, position);
    channel.position(position + Math.max(0, count));
    return count;
  }

  public static int read(RandomAccessFile file, byte[] into, int offset, int length)
      throws IOException {
    long position = file.getFilePointer();
    int count =
        read(pathOf(RandomAccessFile.class, file), ByteBuffer.wrap(into, offset, length), position);
    file.seek(position + Math.max(0, count));
    return count;
  }

  public static void readFully(RandomAccessFile file, byte[] into, int offset, int length)
      throws IOException {
    for (int done = 0; done < length; ) {
      int count = read(file, into, offset + done, length - done);
      if (count < 0) {
        throw new EOFException();
      }
      done += count;
    }
  }

  private static int read(String path, ByteBuffer into, long position) throws IOException {
    int wanted = Math.min(LARGEST_READ, into.remaining());
    if (wanted == 0) {
      return 0;
    }
    int skipped = (int) (position % BLOCK);
    ByteBuffer blocks = ALIGNED.get().clear().limit((skipped + wanted + BLOCK - 1) / BLOCK * BLOCK);
    int count =
        Math.min(
            wanted,
            CHANNELS.computeIfAbsent(path, DirectIo::open).read(blocks, position - skipped)
                - skipped);
    if (count <= 0) {
      return -1;
    }
    into.put(blocks.slice(skipped, count));
    return count;
  }

  private static FileChannel open(String path) {
    try {
      return FileChannel.open(Path.of(path), ExtendedOpenOption.DIRECT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String pathOf(Class<?> type, Object file) throws IOException {
    try {
      Field path = PATHS.get(type);
      if (path == null) {
        path = type.getDeclaredField("path");
        path.setAccessible(true);
        PATHS.put(type, path);
      }
      return (String) path.get(file);
    } catch (ReflectiveOperationException e) {
      throw new IOException("this JDK keeps a file's path elsewhere", e);
    }
  }
}
