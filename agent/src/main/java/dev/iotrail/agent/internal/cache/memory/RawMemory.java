package dev.iotrail.agent.internal.cache.memory;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * Native memory, which counts against neither the host's heap nor its direct buffers' allowance.
 *
 * <p>A place is a base and an offset: an array and {@link #offsetOf} an index, or null and an
 * address. Nothing is checked. The JDK's internal {@code Unsafe} is used since the public one makes
 * JDK 25 print a warning.
 */
public final class RawMemory {
  private static final Object UNSAFE = unsafe();
  private static final MethodHandle ALLOCATE =
      method("allocateMemory", methodType(long.class, long.class));
  private static final MethodHandle FREE = method("freeMemory", methodType(void.class, long.class));
  private static final MethodHandle COPY =
      method(
          "copyMemory",
          methodType(void.class, Object.class, long.class, Object.class, long.class, long.class));
  private static final MethodHandle GET_LONG =
      method("getLongUnaligned", methodType(long.class, Object.class, long.class));
  private static final MethodHandle GET_BYTE =
      method("getByte", methodType(byte.class, Object.class, long.class));
  private static final MethodHandle PUT_BYTE =
      method("putByte", methodType(void.class, Object.class, long.class, byte.class));
  private static final long BYTE_ARRAY_BASE = byteArrayBase();

  private RawMemory() {}

  /** The offset of an index in the array; without an array, {@code start} is an address. */
  public static long offsetOf(byte @Nullable [] bytes, long start) {
    return bytes == null ? start : BYTE_ARRAY_BASE + start;
  }

  static long allocate(long bytes) {
    try {
      return (long) ALLOCATE.invokeExact(bytes);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static void free(long address) {
    try {
      FREE.invokeExact(address);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  public static void copy(
      @Nullable Object fromBase, long from, @Nullable Object toBase, long to, long bytes) {
    try {
      if (bytes == 1) {
        PUT_BYTE.invokeExact(toBase, to, getByte(fromBase, from));
      } else {
        COPY.invokeExact(fromBase, from, toBase, to, bytes);
      }
    } catch (Throwable e) {
      throw unchecked(e);
    }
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
    try {
      return (long) GET_LONG.invokeExact(base, offset);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static byte getByte(@Nullable Object base, long offset) {
    try {
      return (byte) GET_BYTE.invokeExact(base, offset);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return new IllegalStateException(thrown);
  }

  private static Object unsafe() {
    try {
      return Class.forName("jdk.internal.misc.Unsafe").getMethod("getUnsafe").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }

  private static long byteArrayBase() {
    try {
      // An int on 17 and a long on 25.
      return UNSAFE.getClass().getField("ARRAY_BYTE_BASE_OFFSET").getLong(null);
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle method(String name, MethodType type) {
    try {
      return MethodHandles.lookup().bind(UNSAFE, name, type);
    } catch (ReflectiveOperationException e) {
      throw unchecked(e);
    }
  }
}
