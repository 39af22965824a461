package dev.iotrail.internal.benchmark.steer;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The calls and hints that the guest's player makes, in the form that {@code player.c} reads. */
final class Script implements Closeable {
  static final int BLOCK = 4096;

  enum Action {
    SIZE,
    OPEN,
    READ,
    WRITE,
    LOAD,
    STORE,
    SYNC,
    CUT,
    STEER,
    FETCH,
    DROP,
    /** A fetch that is made only if the read before it went to the device. */
    REFETCH
  }

  private final DataOutputStream out;

  /** It begins with the size that each file has before the first call. */
  Script(Path file, List<Long> firstSizes) throws IOException {
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    for (int number = 0; number < firstSizes.size(); number++) {
      add(Action.SIZE, number, 0, firstSizes.get(number));
    }
  }

  @SuppressWarnings("EnumOrdinal") // The player numbers them in the same order.
  void add(Action action, int file, long offset, long length) throws IOException {
    out.writeInt(Integer.reverseBytes(action.ordinal()));
    out.writeInt(Integer.reverseBytes(file));
    out.writeLong(Long.reverseBytes(offset));
    out.writeLong(Long.reverseBytes(length));
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
