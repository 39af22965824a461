package dev.iotrail.agent.internal.cache.memory;

import static dev.iotrail.agent.internal.access.Members.GIVEN;

import dev.iotrail.agent.internal.access.Member;
import dev.iotrail.agent.internal.access.Members;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Native memory, which counts against neither the host's heap nor its direct buffers' allowance.
 *
 * <p>A place is a base and an offset: an array and {@link #offsetOf} an index, or null and an
 * address. Nothing is checked. The JDK's internal {@code Unsafe} is used since the public one makes
 * JDK 25 print a warning.
 */
public final class RawMemory {
  private static final Object UNSAFE;
  private static final long BYTE_ARRAY_BASE;
  private static final Member ALLOCATE;
  private static final Member FREE;
  private static final Member COPY_OUT;
  private static final Member COPY_IN;
  private static final Member FILL;
  private static final Member GET_LONG;
  private static final Member GET_BYTE;
  private static final Member PUT_BYTE;

  static {
    try {
      Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
      Class<?> base = Object.class;
      Class<?> number = long.class;
      Members members = new Members();
      Method copy = type.getMethod("copyMemory", base, number, base, number, number);
      UNSAFE = members.of(type.getMethod("getUnsafe")).object(null, null, 0, 0, 0);
      // An int on 17 and a long on 25.
      BYTE_ARRAY_BASE = type.getField("ARRAY_BYTE_BASE_OFFSET").getLong(null);
      ALLOCATE = members.of(type.getMethod("allocateMemory", number));
      FREE = members.of(type.getMethod("freeMemory", number));
      COPY_OUT = members.of(copy, null, GIVEN, GIVEN);
      COPY_IN = members.of(copy, GIVEN, GIVEN, null);
      FILL = members.of(type.getMethod("setMemory", base, number, number, byte.class));
      GET_LONG = members.of(type.getMethod("getLongUnaligned", base, number));
      GET_BYTE = members.of(type.getMethod("getByte", base, number));
      PUT_BYTE = members.of(type.getMethod("putByte", base, number, byte.class));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private RawMemory() {}

  /** The offset of an index in the array; without an array, {@code start} is an address. */
  public static long offsetOf(byte @Nullable [] bytes, long start) {
    return bytes == null ? start : BYTE_ARRAY_BASE + start;
  }

  static long allocate(long bytes) {
    return ALLOCATE.number(UNSAFE, null, bytes, 0, 0);
  }

  static void free(long address) {
    FREE.number(UNSAFE, null, address, 0, 0);
  }

  /** Copies from native memory to a place. */
  public static void copyOut(long address, @Nullable Object base, long offset, long bytes) {
    if (bytes == 1) {
      PUT_BYTE.number(UNSAFE, base, offset, getByte(null, address), 0);
    } else {
      COPY_OUT.number(UNSAFE, base, address, offset, bytes);
    }
  }

  /** Copies from a place to native memory. */
  public static void copyIn(@Nullable Object base, long offset, long address, long bytes) {
    COPY_IN.number(UNSAFE, base, offset, address, bytes);
  }

  static void zero(@Nullable Object base, long offset, int bytes) {
    FILL.number(UNSAFE, base, offset, bytes, 0);
  }

  /** The index of the first byte at which a place differs from native memory, or -1. */
  public static int mismatch(@Nullable Object base, long offset, long address, int bytes) {
    int at = 0;
    while (at <= bytes - Long.BYTES && getLong(base, offset + at) == getLong(null, address + at)) {
      at += Long.BYTES;
    }
    while (at < bytes && getByte(base, offset + at) == getByte(null, address + at)) {
      at++;
    }
    return at == bytes ? -1 : at;
  }

  /** An element of a native array of 64-bit words. */
  public static long word(long address, int index) {
    return getLong(null, address + (long) index * Long.BYTES);
  }

  private static long getLong(@Nullable Object base, long offset) {
    return GET_LONG.number(UNSAFE, base, offset, 0, 0);
  }

  private static long getByte(@Nullable Object base, long offset) {
    return GET_BYTE.number(UNSAFE, base, offset, 0, 0);
  }
}
