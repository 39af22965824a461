package dev.iotrail.replay.internal.stream;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.iotrail.replay.internal.error.Failure;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Numbered pages of ints. The first few stay in memory, and the rest go to a private temporary file
 * that has no name, so nothing is left behind. One thread writes; afterwards any may read.
 */
final class IntPages implements Closeable {
  static final int LONGEST_PAGE = 1 << 14;

  private static final ThreadLocal<ByteBuffer> TRANSFER =
      ThreadLocal.withInitial(
          () ->
              ByteBuffer.allocateDirect(LONGEST_PAGE * Integer.BYTES)
                  .order(ByteOrder.nativeOrder()));

  private final int pageInts;
  private final int[][] inMemory;
  private @Nullable FileChannel file;

  IntPages(int pageInts, int pagesInMemory) {
    this.pageInts = pageInts;
    this.inMemory = new int[pagesInMemory][];
  }

  /** Stores a copy of the page. Pages may come in any order. */
  void put(int number, int[] page) {
    if (number < inMemory.length) {
      inMemory[number] = page.clone();
      return;
    }
    ByteBuffer bytes = buffer();
    bytes.asIntBuffer().put(page);
    try {
      while (bytes.hasRemaining()) {
        file().write(bytes, offsetOf(number) + bytes.position());
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Returns a page, which must not be changed. It may be read into {@code spare}. */
  int[] get(int number, int[] spare) {
    if (number < inMemory.length) {
      return inMemory[number];
    }
    ByteBuffer bytes = buffer();
    try {
      while (bytes.hasRemaining()) {
        if (file().read(bytes, offsetOf(number) + bytes.position()) < 0) {
          throw new EOFException("it ends early");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    bytes.flip().asIntBuffer().get(spare);
    return spare;
  }

  int[] newPage() {
    return new int[pageInts];
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private ByteBuffer buffer() {
    return TRANSFER.get().clear().limit(pageInts * Integer.BYTES);
  }

  private long offsetOf(int number) {
    return (long) (number - inMemory.length) * pageInts * Integer.BYTES;
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      Path path = Files.createTempFile(folder(), "iotrail-", ".blocks");
      file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    }
    return file;
  }

  private static Path folder() {
    String chosen = System.getenv("TMPDIR");
    return Path.of(
        chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
  }

  private static Failure failure(IOException cause) {
    return Failure.of(
        "a trace this long needs a temporary file, and one in "
            + folder()
            + " failed ("
            + cause.getMessage()
            + "); set TMPDIR to a writable folder with room for 12 bytes a reference");
  }
}
