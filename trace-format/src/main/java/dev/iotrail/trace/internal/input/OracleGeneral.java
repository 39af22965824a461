package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.Event;
import dev.iotrail.trace.internal.KeySource;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** libCacheSim's oracleGeneral: a time, a key, a size and the position of the key's next use. */
final class OracleGeneral implements KeySource {
  private static final int RECORD_BYTES = 24;
  private static final int KEY = 4;
  private static final int SIZE = 12;
  private static final int NEXT_USE = 16;

  private final Input input;
  private final FixedRecords records;
  private final long[] one = new long[1];
  private boolean skipped;

  OracleGeneral(Input input) throws IOException {
    if (input.head().length > 0 && !Encodings.isBinary(input.head())) {
      throw input.error("this is text, but oracle-general is a binary format");
    }
    this.input = input;
    records = new FixedRecords(input, RECORD_BYTES);
  }

  /** The format has no mark of its own, but few values make sense as a next use. */
  static boolean recognises(Input input) throws IOException {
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
        input.warn("requests of size 0 were left out, as libCacheSim leaves them out");
      }
    }
    return count;
  }

  @Override
  public @Nullable Event next() throws IOException {
    return nextKeys(one) == 0 ? null : Unnamed.key(one[0]);
  }

  @Override
  public boolean keyed() {
    return true;
  }

  @Override
  public TraceFacts facts() {
    return input.facts(false, false);
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
