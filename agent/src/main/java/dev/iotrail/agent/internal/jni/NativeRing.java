package dev.iotrail.agent.internal.jni;

import dev.iotrail.agent.internal.access.RawMemory;
import java.util.function.Consumer;

/** The reading end of the queue in {@code ring.h}. Only one thread at a time may drain it. */
final class NativeRing {
  private static final int BYTES = 1 << 22;
  private static final int CLAIMED = 0;
  private static final int LOST = 8;
  private static final int TAKEN = 64;
  private static final int CONTENT = 128;

  private final long address;
  private final NativeRecord record = new NativeRecord();

  NativeRing(long address) {
    this.address = address;
  }

  /** The position after the last record that was begun. */
  long claimed() {
    return RawMemory.volatileWord(address + CLAIMED);
  }

  long taken() {
    return RawMemory.volatileWord(address + TAKEN);
  }

  /** The records that found no room, since the library was loaded. */
  long lost() {
    return RawMemory.volatileWord(address + LOST);
  }

  /** Hands on up to {@code limit} records and returns how many. One that throws is taken too. */
  int drain(Consumer<NativeRecord> reader, int limit) {
    long position = taken();
    int count = 0;
    try {
      for (; count < limit; count++) {
        long at = address + CONTENT + position % BYTES;
        int size = (int) RawMemory.volatileWord(at);
        if (size == 0) {
          break;
        }
        record.moveTo(at);
        try {
          reader.accept(record);
        } finally {
          RawMemory.zero(null, at, size);
          position += size;
        }
      }
    } finally {
      RawMemory.putVolatileWord(address + TAKEN, position);
    }
    return count;
  }
}
