package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.internal.InputFuzzer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Fuzzes the decoder. The bytes get a header and a true checksum, or none would get past those. */
public final class RunFuzzer {
  private RunFuzzer() {}

  public static void fuzzerTestOneInput(byte[] records) throws IOException {
    MemoryLog log = new MemoryLog();
    log.writer(1, 0).flush();
    ByteBuffer batch =
        ByteBuffer.allocate((records.length + 8) / 4 * 4).order(ByteOrder.LITTLE_ENDIAN);
    batch.putInt(0).put((byte) 2).put(records);
    CRC32C checksum = new CRC32C();
    checksum.update(batch.array(), 4, batch.capacity() - 4);
    log.append(batch.putInt(0, (int) checksum.getValue()).array(), batch.capacity());
    InputFuzzer.check(MemoryLog.read(log.bytes(), records));
  }
}
