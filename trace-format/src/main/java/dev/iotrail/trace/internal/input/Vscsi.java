package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** VMware's vscsi records, in the two versions that libCacheSim reads. */
public final class Vscsi implements EventSource {
  private static final int SECTOR_BYTES = 512;
  private static final int SECTOR = 16;
  private static final int MICROS = 24;
  private static final int RESPONSE_MICROS = 32;

  /** Where a version keeps the fields that moved. */
  private record Version(int number, int size, int command, int mark, int length) {
    static final Version ONE = new Version(1, 32, 12, 14, 4);
    static final Version TWO = new Version(2, 40, 0, 2, 8);

    boolean begins(TraceInput input) throws IOException {
      return FixedRecords.allMatch(
          input,
          size,
          record ->
              record.getShort(mark) >> 8 == number
                  && record.getLong(SECTOR) >>> 48 == 0
                  && record.getShort(command) >>> 8 == 0
                  && record.getShort(command) != 0);
    }
  }

  private final TraceInput input;
  private final Version version;
  private final FixedRecords records;
  private boolean started;
  private long originMicros;

  public Vscsi(TraceInput input) throws IOException {
    this.input = input;
    byte[] head = input.head();
    boolean two = Version.TWO.begins(input) || (head.length > 15 && head[3] == 2 && head[15] != 1);
    version = two ? Version.TWO : Version.ONE;
    records = new FixedRecords(input, version.size());
  }

  public static boolean recognises(TraceInput input) throws IOException {
    return Version.TWO.begins(input) || Version.ONE.begins(input);
  }

  @Override
  public @Nullable IoEvent next() throws IOException {
    while (records.next()) {
      if (records.u16(version.mark()) >> 8 != version.number()) {
        throw records.error("it is not a vscsi record of version " + version.number());
      }
      TraceOp op = ScsiCommands.op(records.u16(version.command()));
      if (op != null) {
        return event(op);
      }
      ScsiCommands.warnOfOthers(input);
    }
    return null;
  }

  private IoEvent event(TraceOp op) throws TraceException {
    long sector = records.i64(SECTOR);
    if (sector >>> 53 != 0) {
      throw records.error("its sector is past the limit of 2^53");
    }
    if (!started) {
      started = true;
      originMicros = records.i64(MICROS);
    }
    long duration = version.number() == 2 ? Math.max(0, records.i64(RESPONSE_MICROS) * 1000) : 0;
    return new IoEvent(
        (records.i64(MICROS) - originMicros) * 1000,
        duration,
        op,
        Placeholders.THREAD,
        Placeholders.DISK,
        sector * SECTOR_BYTES,
        records.u32(version.length()),
        Placeholders.CONTEXT);
  }

  @Override
  public boolean keyed() {
    return false;
  }

  @Override
  public TraceFacts facts() {
    return input.facts(false, true);
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
