package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * libCacheSim's lcs: a header, and then records. Those of version 1 are {@link OracleGeneral}'s,
 * and later versions add an operation and a tenant.
 */
public final class Lcs implements EventSource {
  private static final long MAGIC = 0x123456789abcdef0L;
  private static final int HEADER_BYTES = 8192;
  private static final int VERSION = 8;
  private static final int REQUESTS = 24;

  /** By version, from 1. */
  private static final int[] RECORD_BYTES = {24, 28, 36, 40, 44, 52, 68, 100};

  private static final int KEY = 4;
  private static final int SIZE = 12;

  /** From version 3, which also has a wider size. */
  private static final int TTL = 24;

  private final TraceInput input;
  private final FixedRecords records;
  private final boolean wideSize;
  private final NameNumbers names = new NameNumbers();

  private Lcs(TraceInput input, FixedRecords records, boolean wideSize) {
    this.input = input;
    this.records = records;
    this.wideSize = wideSize;
  }

  public static boolean recognises(TraceInput input) throws IOException {
    ByteBuffer head = head(input);
    return head.limit() >= Long.BYTES && head.getLong(0) == MAGIC;
  }

  public static EventSource open(TraceInput input) throws IOException {
    ByteBuffer head = head(input);
    if (!recognises(input)) {
      throw input.error("it does not begin with the mark of an lcs trace");
    }
    if (head.limit() < HEADER_BYTES || head.getLong(HEADER_BYTES - Long.BYTES) != MAGIC) {
      throw input.error(
          "its lcs header is cut short, damaged, or of an early layout that is not 8,192 bytes long");
    }
    long version = head.getLong(VERSION);
    if (version < 1 || version > RECORD_BYTES.length) {
      throw input.error(
          "it is an lcs trace of version "
              + version
              + ", and 1 to "
              + RECORD_BYTES.length
              + " are read");
    }
    input.stream().readNBytes(HEADER_BYTES);
    FixedRecords records =
        new FixedRecords(input, RECORD_BYTES[(int) version - 1], head.getLong(REQUESTS));
    return version == 1 ? new OracleGeneral(input, records) : new Lcs(input, records, version > 2);
  }

  @Override
  public @Nullable IoEvent next() throws IOException {
    while (records.next()) {
      long opAndTenant = records.u32(SIZE + (wideSize ? Long.BYTES : Integer.BYTES));
      TraceOp op = op((int) opAndTenant & 0xff);
      if (wideSize && (int) records.u32(TTL) > 0) {
        input.warnOfTtl();
      }
      if (op == TraceOp.DELETE || (wideSize ? records.i64(SIZE) : records.u32(SIZE)) != 0) {
        TraceThread tenant = names.thread(Long.toString(opAndTenant >>> Byte.SIZE), "");
        return new IoEvent(
            0, 0, op, tenant, Placeholders.KEYS, records.i64(KEY), 1, Placeholders.CONTEXT);
      }
      OracleGeneral.warnOfEmptyRequests(input);
    }
    return null;
  }

  /** The codes are libCacheSim's. It writes 0 or 255 for a trace that has no operations. */
  private TraceOp op(int code) throws TraceException {
    return switch (code) {
      case 0, 1, 2, 12, 255 -> TraceOp.READ;
      case 3, 4, 5, 6, 7, 8, 10, 11, 13, 14 -> TraceOp.WRITE;
      case 9 -> TraceOp.DELETE;
      default -> throw records.error(code + " is not one of libCacheSim's operations");
    };
  }

  private static ByteBuffer head(TraceInput input) throws IOException {
    return ByteBuffer.wrap(input.head()).order(ByteOrder.LITTLE_ENDIAN);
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
