package dev.iotrail.internal.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;

/**
 * RocksDB at its defaults, as a stream job's state: each event reads a session, and may change it.
 */
final class RocksDbWorkload implements Workload {
  private static final int SESSIONS_A_SCALE = 20_000;
  private static final int EVENTS_A_SCALE = 30_000;
  private static final int WORDS = 70;
  private static final int EXPIRED_AT_ONCE = 200;

  @Override
  public void prepare(Path folder, int scale) throws RocksDBException {
    Words words = new Words(41);
    try (Options options = new Options().setCreateIfMissing(true);
        RocksDB store = RocksDB.open(options, folder.toString())) {
      for (int id = 0; id < SESSIONS_A_SCALE * scale; id++) {
        store.put(key(id), words.text(WORDS).getBytes(UTF_8));
      }
    }
  }

  @Override
  public long run(Path folder, int scale) throws RocksDBException {
    Words words = new Words(42);
    Random random = new Random(43);
    int sessions = SESSIONS_A_SCALE * scale;
    int events = EVENTS_A_SCALE * scale;
    byte[] state = words.text(WORDS).getBytes(UTF_8);
    long checksum = 0;
    try (Options options = new Options();
        RocksDB store = RocksDB.open(options, folder.toString())) {
      for (int event = 1; event <= events; event++) {
        byte[] key = key(event % 2 == 0 ? words.rank(sessions) : random.nextInt(sessions));
        checksum = checksum * 31 + Arrays.hashCode(store.get(key));
        if (event % 3 == 0) {
          state[event % state.length]++;
          store.put(key, state);
        }
        if (event % 1000 == 0) {
          checksum += lookForExpired(store, key);
        }
        if (event == events / 2) {
          store.compactRange();
        }
      }
    }
    return checksum;
  }

  private static long lookForExpired(RocksDB store, byte[] from) {
    long bytes = 0;
    try (RocksIterator sessions = store.newIterator()) {
      sessions.seek(from);
      for (int i = 0; i < EXPIRED_AT_ONCE && sessions.isValid(); i++, sessions.next()) {
        bytes += sessions.value().length;
      }
    }
    return bytes;
  }

  /** Scattered, as hashed keys are. */
  private static byte[] key(int id) {
    return ByteBuffer.allocate(Long.BYTES).putLong(id * 0x9e3779b97f4a7c15L).array();
  }
}
