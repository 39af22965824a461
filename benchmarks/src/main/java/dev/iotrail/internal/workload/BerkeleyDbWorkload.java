package dev.iotrail.internal.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sleepycat.je.Cursor;
import com.sleepycat.je.Database;
import com.sleepycat.je.DatabaseConfig;
import com.sleepycat.je.DatabaseEntry;
import com.sleepycat.je.Environment;
import com.sleepycat.je.EnvironmentConfig;
import com.sleepycat.je.OperationStatus;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;

/** Berkeley DB Java Edition, a log-structured store: gets, puts, range scans and log cleaning. */
final class BerkeleyDbWorkload implements Workload {
  private static final int RECORDS_A_SCALE = 5_000;
  private static final int RANGE = 300;

  @Override
  public void prepare(Path folder, int scale) {
    Words words = new Words(7);
    try (Environment environment = open(folder);
        Database store = storeOf(environment)) {
      for (int id = 0; id < RECORDS_A_SCALE * scale; id++) {
        store.put(null, key(id), value(words));
      }
    }
  }

  @Override
  public long run(Path folder, int scale) {
    Words words = new Words(8);
    int records = RECORDS_A_SCALE * scale;
    long checksum = 0;
    try (Environment environment = open(folder);
        Database store = storeOf(environment)) {
      for (int step = 1; step <= 3 * records; step++) {
        DatabaseEntry key = key((int) (words.rank(records) * 7_919L % records));
        if (step % 5_000 == 0) {
          environment.cleanLog();
        } else if (step % 500 == 0) {
          checksum = checksum * 31 + scan(store, key);
        } else if (step % 10 == 0) {
          store.put(null, key, value(words));
        } else {
          DatabaseEntry value = new DatabaseEntry();
          store.get(null, key, value, null);
          checksum = checksum * 31 + Arrays.hashCode(value.getData());
        }
      }
    }
    return checksum;
  }

  private static long scan(Database store, DatabaseEntry key) {
    long checksum = 0;
    DatabaseEntry value = new DatabaseEntry();
    try (Cursor cursor = store.openCursor(null, null)) {
      OperationStatus status = cursor.getSearchKeyRange(key, value, null);
      for (int i = 0; i < RANGE && status == OperationStatus.SUCCESS; i++) {
        checksum = checksum * 31 + Arrays.hashCode(value.getData());
        status = cursor.getNext(key, value, null);
      }
    }
    return checksum;
  }

  private static Environment open(Path folder) {
    EnvironmentConfig config = new EnvironmentConfig().setAllowCreate(true);
    config.setCacheSize(2 << 20);
    config.setConfigParam(EnvironmentConfig.LOG_FILE_MAX, "2000000");
    config.setConfigParam(EnvironmentConfig.FREE_DISK, "0");
    config.setConfigParam(EnvironmentConfig.ENV_RUN_CLEANER, "false");
    config.setConfigParam(EnvironmentConfig.STATS_COLLECT, "false");
    return new Environment(folder.toFile(), config);
  }

  private static Database storeOf(Environment environment) {
    return environment.openDatabase(null, "store", new DatabaseConfig().setAllowCreate(true));
  }

  private static DatabaseEntry key(int id) {
    return new DatabaseEntry(ByteBuffer.allocate(Integer.BYTES).putInt(id).array());
  }

  private static DatabaseEntry value(Words words) {
    return new DatabaseEntry(words.text(60).getBytes(UTF_8));
  }
}
