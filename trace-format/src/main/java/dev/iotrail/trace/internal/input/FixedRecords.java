package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Steps through little-endian records of one size. */
final class FixedRecords {
  private static final int RECORDS_A_READ = 2048;

  private final TraceInput input;
  private final InputStream in;
  private final int size;
  private final long promised;
  private final ByteBuffer buffer;
  private int at;
  private int end;
  private long number;

  FixedRecords(TraceInput input, int size) {
    this(input, size, 0);
  }

  /** A header has {@code promised} so many records, or has 0 there. */
  FixedRecords(TraceInput input, int size, long promised) {
    this.promised = promised;
    this.input = input;
    this.size = size;
    in = input.stream();
    buffer = ByteBuffer.allocate(size * RECORDS_A_READ).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Whether the input begins with a whole record, and {@code test} passes all the first ones. */
  static boolean allMatch(TraceInput input, int size, Predicate<ByteBuffer> test)
      throws IOException {
    ByteBuffer head = ByteBuffer.wrap(input.head());
    int count = Math.min(head.limit() / size, 100);
    return count > 0
        && IntStream.range(0, count)
            .mapToObj(i -> head.slice(i * size, size).order(ByteOrder.LITTLE_ENDIAN))
            .allMatch(test);
  }

  boolean next() throws IOException {
    at += size;
    if (at >= end) {
      int count = in.readNBytes(buffer.array(), 0, buffer.capacity());
      at = 0;
      end = count - count % size;
      if (end < count) {
        input.warnOfLoss(
            "it ends in the middle of a record, so it was cut short; the whole records were read");
      }
    }
    if (at < end) {
      number++;
      return true;
    }
    if (number < promised) {
      input.warnOfLoss(
          "it has "
              + number
              + " records and its header says "
              + promised
              + ", so it was cut short");
    }
    return false;
  }

  int u16(int offset) {
    return Short.toUnsignedInt(buffer.getShort(at + offset));
  }

  long u32(int offset) {
    return Integer.toUnsignedLong(buffer.getInt(at + offset));
  }

  long i64(int offset) {
    return buffer.getLong(at + offset);
  }

  TraceException error(String cause) {
    return input.error("record " + number + ": " + cause);
  }
}
