package dev.iotrail.agent.internal.access;

import static dev.iotrail.agent.internal.access.UnsafeCalls.UNSAFE;

import org.jspecify.annotations.Nullable;

/**
 * Native memory, which counts against neither the host's heap nor its direct buffers' allowance.
 *
 * <p>A place is a base and an offset: an array and {@link #offsetOf} an index, or null and an
 * address. Nothing is checked, and a wrong address would crash the application.
 */
public final class RawMemory {
  private static final long BYTE_ARRAY_BASE = UNSAFE.arrayBaseOffset(byte[].class);
  private static final long LONG_ARRAY_BASE = UNSAFE.arrayBaseOffset(long[].class);

  private RawMemory() {}

  /** The offset of an index in the array; without an array, {@code start} is an address. */
  public static long offsetOf(byte @Nullable [] bytes, long start) {
    return bytes == null ? start : BYTE_ARRAY_BASE + start;
  }

  public static long allocate(long bytes) {
    return UNSAFE.allocateMemory(bytes);
  }

  public static void free(long address) {
    UNSAFE.freeMemory(address);
  }

  /** Copies from native memory to a place. */
  public static void copyOut(long address, @Nullable Object base, long offset, long bytes) {
    if (bytes == 1) {
      UNSAFE.putByte(base, offset, UNSAFE.getByte(null, address));
    } else {
      UNSAFE.copyMemory(null, address, base, offset, bytes);
    }
  }

  /** Copies from a place to native memory. */
  public static void copyIn(@Nullable Object base, long offset, long address, long bytes) {
    UNSAFE.copyMemory(base, offset, null, address, bytes);
  }

  /**
   * Copies words with their bytes reversed. This is the one copy that the compilers leave a real
   * native call, and only during such a call does a thread publish where its stack ends.
   */
  public static void copyInNativeCall(long address, long[] to, int words) {
    long bytes = (long) Math.min(words, to.length) * Long.BYTES;
    UNSAFE.copySwapMemory0(null, address, to, LONG_ARRAY_BASE, bytes, Long.BYTES);
  }

  public static void zero(@Nullable Object base, long offset, int bytes) {
    UNSAFE.setMemory(base, offset, bytes, (byte) 0);
  }

  /** The index of the first byte at which a place differs from native memory, or -1. */
  public static int mismatch(@Nullable Object base, long offset, long address, int bytes) {
    int at = 0;
    while (at <= bytes - Long.BYTES
        && UNSAFE.getLongUnaligned(base, offset + at)
            == UNSAFE.getLongUnaligned(null, address + at)) {
      at += Long.BYTES;
    }
    while (at < bytes && UNSAFE.getByte(base, offset + at) == UNSAFE.getByte(null, address + at)) {
      at++;
    }
    return at == bytes ? -1 : at;
  }

  public static int unsignedByte(long address) {
    return UNSAFE.getByte(null, address) & 0xff;
  }

  public static int integer(long address) {
    return UNSAFE.getInt(null, address);
  }

  public static long word(long address) {
    return UNSAFE.getLong(null, address);
  }

  public static long volatileWord(long address) {
    return UNSAFE.getLongVolatile(null, address);
  }

  public static void putVolatileWord(long address, long value) {
    UNSAFE.putLongVolatile(null, address, value);
  }

  /** Writes two words in a row. */
  public static void putWords(long address, long first, long second) {
    UNSAFE.copyMemory(new long[] {first, second}, LONG_ARRAY_BASE, null, address, 2L * Long.BYTES);
  }

  /** A C string of ASCII. */
  public static String text(long address) {
    StringBuilder text = new StringBuilder();
    for (long at = address; unsignedByte(at) != 0; at++) {
      text.append((char) unsignedByte(at));
    }
    return text.toString();
  }
}
