package dev.iotrail.it.jni.program;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Reads through the JDK what the library changes, and the other way round. */
final class Readers {
  private static final int PAGE = 4096;

  private Readers() {}

  /** Returns how many reads were stale, each just after a change of another kind. */
  static int stale(String path, String link) throws IOException {
    int fd = Calls.open(link);
    int stale = 0;
    try (FileChannel channel = FileChannel.open(Path.of(path))) {
      for (long value = 1; value <= 2000; value++) {
        Calls.store(fd, 0, value);
        stale += differs(channel, value);
      }
      Calls.punch(fd);
      stale += differs(channel, 0);
      Calls.store(fd, 0, 7);
      stale += differs(channel, 7);
      Calls.resize(fd, 0);
      Calls.resize(fd, PAGE);
      stale += differs(channel, 0);
      ByteBuffer mapping = Calls.map(fd).order(ByteOrder.nativeOrder());
      for (long value = 1; value <= 10; value++) {
        mapping.putLong(0, value);
        stale += differs(channel, value);
      }
    }
    return stale;
  }

  /** Three times, so that the cache has the block before the next change. */
  private static int differs(FileChannel channel, long expected) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.nativeOrder());
    int wrong = 0;
    for (int i = 0; i < 3; i++) {
      channel.read(buffer.clear(), 0);
      wrong += buffer.getLong(0) == expected ? 0 : 1;
    }
    return wrong;
  }

  /** Each page once, so that none is read again just as it is being dropped. */
  static int atRandom(int fd, int pages) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, pages).boxed().toList());
    Collections.shuffle(order, new Random(1));
    for (int page : order) {
      Calls.read(fd, (long) page * PAGE, PAGE);
    }
    return pages;
  }

  /** The library and the JDK take turns on one thread, each far from the last. */
  static int inTurn(int fd, String path) throws IOException {
    try (FileChannel channel = FileChannel.open(Path.of(path))) {
      for (long at = 0; at < channel.size(); at += 64 * PAGE) {
        Calls.read(fd, at + PAGE, PAGE);
        channel.read(ByteBuffer.allocate(PAGE), at + 33 * PAGE);
      }
    }
    return 0;
  }
}
