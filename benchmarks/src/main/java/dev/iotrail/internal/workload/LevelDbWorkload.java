package dev.iotrail.internal.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.iq80.leveldb.CompressionType;
import org.iq80.leveldb.DB;
import org.iq80.leveldb.DBIterator;
import org.iq80.leveldb.Options;
import org.iq80.leveldb.impl.Iq80DBFactory;

/** LevelDB in Java, a merge tree, as a mailbox: the latest messages are read most. */
final class LevelDbWorkload implements Workload {
  private static final int MESSAGES_A_SCALE = 4_000;
  private static final int FOLDERS = 64;
  private static final int LISTED = 40;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    Words words = new Words(14);
    try (DB store = open(folder)) {
      for (int id = 0; id < MESSAGES_A_SCALE * scale; id++) {
        store.put(key(id), words.text(60).getBytes(UTF_8));
      }
    }
  }

  @Override
  public long run(Path folder, int scale) throws IOException {
    Words words = new Words(15);
    Random random = new Random(16);
    int messages = MESSAGES_A_SCALE * scale;
    long checksum = 0;
    try (DB store = open(folder)) {
      for (int step = 1; step <= 4_000 * scale; step++) {
        if (step % 200 == 0) {
          checksum = checksum * 31 + list(store, key(random.nextInt(messages)));
        } else if (step % 5 == 0) {
          store.put(key(messages++), words.text(60).getBytes(UTF_8));
        } else {
          byte[] message = store.get(key(messages - 1 - words.rank(messages)));
          checksum = checksum * 31 + Arrays.hashCode(message);
        }
      }
    }
    return checksum;
  }

  private static long list(DB store, byte[] from) throws IOException {
    long checksum = 0;
    try (DBIterator messages = store.iterator()) {
      messages.seek(from);
      for (int i = 0; i < LISTED && messages.hasNext(); i++) {
        checksum = checksum * 31 + Arrays.hashCode(messages.next().getValue());
      }
    }
    return checksum;
  }

  private static DB open(Path folder) throws IOException {
    // Reads of a mapped file make no calls to record.
    System.setProperty("leveldb.mmap", "false");
    Options options = new Options().compressionType(CompressionType.NONE).writeBufferSize(1 << 20);
    return Iq80DBFactory.factory.open(folder.toFile(), options);
  }

  private static byte[] key(int id) {
    return ByteBuffer.allocate(2 * Integer.BYTES).putInt(id % FOLDERS).putInt(id).array();
  }
}
