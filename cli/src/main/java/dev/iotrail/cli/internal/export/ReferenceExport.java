package dev.iotrail.cli.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes a trace's block references as keys, for simulators that know nothing of files. */
final class ReferenceExport {
  private static final int RECORD_BYTES = 24;
  private static final int POSITION_BITS = 40;
  private static final int FILE_BITS = 22;

  private final BlockStream stream;
  private final boolean keepsKeys;

  /** The keys of blocks that were invalidated, or whose file or position is too large to pack. */
  private final Int2LongOpenHashMap numbered = new Int2LongOpenHashMap();

  private long nextNumber = 1L << (POSITION_BITS + FILE_BITS);
  private boolean invalidated;

  ReferenceExport(BlockStream stream) {
    this.stream = stream;
    keepsKeys = stream.keyed() && stream.legend().files().size() == 1;
  }

  boolean invalidated() {
    return invalidated;
  }

  void writeKeys(OutputStream out) throws IOException {
    for (ReferenceCursor cursor = stream.cursor(); advance(cursor); ) {
      out.write((key(cursor) + "\n").getBytes(UTF_8));
    }
  }

  /** The time, which is left 0, the key, its size, and its next use, counted from 1. */
  void writeOracleGeneral(OutputStream out) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (ReferenceCursor cursor = stream.cursorWithNextUses(); advance(cursor); ) {
      long next = cursor.nextUse() == FutureReference.NEVER ? -1 : cursor.nextUse() + 1;
      out.write(
          record
              .clear()
              .putInt(0)
              .putLong(key(cursor))
              .putInt(stream.blockSize())
              .putLong(next)
              .array());
    }
  }

  private boolean advance(ReferenceCursor cursor) {
    while (cursor.next()) {
      if (!cursor.invalidation()) {
        return true;
      }
      invalidated = true;
      numbered.put(cursor.block(), nextNumber++);
    }
    return false;
  }

  /** Neighbouring blocks get neighbouring keys, so that a sequence still looks like one. */
  private long key(ReferenceCursor cursor) {
    if (numbered.containsKey(cursor.block())) {
      return numbered.get(cursor.block());
    }
    if (keepsKeys) {
      return cursor.position();
    }
    if (cursor.position() >>> POSITION_BITS == 0 && cursor.file() >>> FILE_BITS == 0) {
      return (long) cursor.file() << POSITION_BITS | cursor.position();
    }
    numbered.put(cursor.block(), nextNumber);
    return nextNumber++;
  }
}
