package dev.iotrail.internal.workload.problem;

import java.nio.file.Path;
import java.util.Random;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** RocksDB's look-ups with its default block cache, or with one that holds the data. */
final class SmallBlockCache implements Problem {
  private static final int RECORDS = 80_000;
  private static final int VALUE_BYTES = 1000;
  private static final int LOOK_UPS = 150_000;
  private static final long ROOMY_BYTES = 128 << 20;

  @Override
  public void prepare(Path folder, int scale) throws RocksDBException {
    Random random = new Random(1);
    byte[] value = new byte[VALUE_BYTES];
    try (Options options = new Options().setCreateIfMissing(true);
        RocksDB store = RocksDB.open(options, folder.toString())) {
      for (int id = 0; id < RECORDS; id++) {
        random.nextBytes(value);
        store.put(PutPerRecord.key(id), value);
      }
      store.compactRange();
    }
  }

  @Override
  public long faulty(Path folder, int scale) throws RocksDBException {
    Random random = new Random(2);
    long checksum = 0;
    try (Options options = new Options();
        RocksDB store = RocksDB.open(options, folder.toString())) {
      for (int i = 0; i < LOOK_UPS * scale; i++) {
        checksum += store.get(PutPerRecord.key(random.nextInt(RECORDS)))[0];
      }
    }
    return checksum;
  }

  @Override
  public long fixed(Path folder, int scale) throws RocksDBException {
    Random random = new Random(2);
    long checksum = 0;
    try (Options options = new Options();
        Cache cache = new LRUCache(ROOMY_BYTES);
        RocksDB store =
            RocksDB.open(
                options.setTableFormatConfig(new BlockBasedTableConfig().setBlockCache(cache)),
                folder.toString())) {
      for (int i = 0; i < LOOK_UPS * scale; i++) {
        checksum += store.get(PutPerRecord.key(random.nextInt(RECORDS)))[0];
      }
    }
    return checksum;
  }
}
