package dev.iotrail.trace.internal.input;

import java.io.IOException;

/** libCacheSim's oracleGeneral: a time, a key, a size and the position of the key's next use. */
public final class OracleGeneral extends BulkKeySource {
  private static final int RECORD_BYTES = 24;
  private static final int KEY = 4;
  private static final int SIZE = 12;
  private static final int NEXT_USE = 16;

  private final FixedRecords records;
  private boolean skipped;

  public OracleGeneral(TraceInput input) throws IOException {
    super(input);
    if (input.head().length > 0 && !Encodings.isBinary(input.head())) {
      throw input.error("this is text, but oracle-general is a binary format");
    }
    records = new FixedRecords(input, RECORD_BYTES);
  }

  /** For records that follow a header. */
  OracleGeneral(TraceInput input, FixedRecords records) {
    super(input);
    this.records = records;
  }

  /** The format has no mark of its own, but few values make sense as a next use. */
  public static boolean recognises(TraceInput input) throws IOException {
    return FixedRecords.allMatch(
        input,
        RECORD_BYTES,
        record -> {
          long next = record.getLong(NEXT_USE);
          return next == -1 || next == Long.MAX_VALUE || (next > 0 && next < 1L << 40);
        });
  }

  @Override
  public int nextKeys(long[] keys) throws IOException {
    int count = 0;
    while (count < keys.length && records.next()) {
      if (records.u32(SIZE) != 0) {
        keys[count++] = records.i64(KEY);
      } else if (!skipped) {
        skipped = true;
        warnOfEmptyRequests(input);
      }
    }
    return count;
  }

  static void warnOfEmptyRequests(TraceInput input) {
    input.warn("requests of size 0 were left out, as libCacheSim leaves them out");
  }
}
