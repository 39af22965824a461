package dev.iotrail.agent.internal.jni;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.Stat;
import org.jspecify.annotations.Nullable;

/** A view of one record in the ring. {@code ring.h} has the same layout, and explains it. */
final class NativeRecord {
  /** In the order of {@code enum kind}. */
  enum Kind {
    PADDING,
    THREAD_NAME,
    OPENED,
    ADOPTED,
    CLOSED,
    READ,
    WRITTEN,
    CHANGED,
    TRUNCATED,
    SYNCED,
    MAPPED,
    MAPPED_WRITABLE,
    UNMAPPING,
    MAPPING_SYNCED,
    ADVISED,
    DELETING,
    RENAMING,
    NAME_CHANGED,
    NAME_UNCHANGED
  }

  private static final Kind[] KINDS = Kind.values();
  private static final int BYTES = 72;
  private static final int STATUS_BYTES = 56;

  private long address;

  /** Of the next status or text that follows it. */
  private long rest;

  void moveTo(long address) {
    this.address = address;
    this.rest = address + BYTES;
  }

  Kind kind() {
    return KINDS[RawMemory.integer(address + 4) & 0xffff];
  }

  int stack() {
    return RawMemory.integer(address + 4) >>> 16;
  }

  int descriptor() {
    return RawMemory.integer(address + 8);
  }

  int serial() {
    return RawMemory.integer(address + 12);
  }

  long offset() {
    return RawMemory.word(address + 16);
  }

  long length() {
    return RawMemory.word(address + 24);
  }

  long startNanos() {
    return RawMemory.word(address + 32);
  }

  long endNanos() {
    return startNanos() + RawMemory.word(address + 40);
  }

  long deviceBytes() {
    return RawMemory.word(address + 48);
  }

  long thread() {
    return RawMemory.word(address + 56);
  }

  long detail() {
    return RawMemory.word(address + 64);
  }

  /** Null if there was no such file. */
  @Nullable FileStatus nextStatus() {
    long at = rest;
    rest += STATUS_BYTES;
    int mode = RawMemory.integer(at + 52);
    return mode == 0
        ? null
        : new FileStatus(
            RawMemory.word(at),
            RawMemory.word(at + 8),
            Stat.createdAsJdkSees(RawMemory.word(at + 16)),
            RawMemory.word(at + 24),
            RawMemory.integer(at + 48),
            mode,
            RawMemory.word(at + 32),
            RawMemory.word(at + 40));
  }

  byte[] nextText() {
    int length = 0;
    while (RawMemory.unsignedByte(rest + length) != 0) {
      length++;
    }
    byte[] text = new byte[length];
    RawMemory.copyOut(rest, text, RawMemory.offsetOf(text, 0), length);
    rest += length + 1;
    return text;
  }
}
