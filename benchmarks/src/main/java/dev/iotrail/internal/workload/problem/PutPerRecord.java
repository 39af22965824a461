package dev.iotrail.internal.workload.problem;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** RocksDB, loaded by a put for each record, or by batches of a hundred. */
final class PutPerRecord implements Problem {
  private static final int RECORDS = 100_000;
  private static final int BATCH = 100;
  private static final byte[] VALUE = new byte[60];

  @Override
  public long faulty(Path folder, int scale) throws RocksDBException {
    try (Options options = new Options().setCreateIfMissing(true);
        RocksDB store = RocksDB.open(options, folder.toString())) {
      for (int id = 1; id <= RECORDS * scale; id++) {
        store.put(key(id), VALUE);
      }
      return store.getLatestSequenceNumber();
    }
  }

  @Override
  public long fixed(Path folder, int scale) throws RocksDBException {
    try (Options options = new Options().setCreateIfMissing(true);
        RocksDB store = RocksDB.open(options, folder.toString());
        WriteOptions defaults = new WriteOptions();
        WriteBatch batch = new WriteBatch()) {
      for (int id = 1; id <= RECORDS * scale; id++) {
        batch.put(key(id), VALUE);
        if (id % BATCH == 0) {
          store.write(defaults, batch);
          batch.clear();
        }
      }
      return store.getLatestSequenceNumber();
    }
  }

  static byte[] key(int id) {
    return ByteBuffer.allocate(Long.BYTES).putLong(id).array();
  }
}
