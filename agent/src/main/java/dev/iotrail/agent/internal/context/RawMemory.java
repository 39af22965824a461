package dev.iotrail.agent.internal.context;

import static dev.iotrail.agent.internal.access.Members.GIVEN;

import dev.iotrail.agent.internal.access.Member;
import dev.iotrail.agent.internal.access.Members;
import java.lang.reflect.Method;

/**
 * Reads, and never writes, the JVM's own memory. A wrong address would crash the application, so
 * callers must know that it is mapped.
 */
final class RawMemory {
  private static final Object UNSAFE;
  private static final Object LIBRARIES;
  private static final Member BYTE;
  private static final Member INT;
  private static final Member LONG;
  private static final Member COPY_SWAPPED;
  private static final Member FIND_SYMBOL;
  private static final Member NATIVE_THREAD;

  static {
    try {
      Members members = new Members();
      Class<?> unsafe = Class.forName("jdk.internal.misc.Unsafe");
      Class<?> boot = Class.forName("jdk.internal.loader.BootLoader");
      UNSAFE = members.of(unsafe.getMethod("getUnsafe")).object(null, null, 0, 0, 0);
      LIBRARIES = members.of(boot.getMethod("getNativeLibraries")).object(null, null, 0, 0, 0);
      BYTE = members.of(unsafe.getMethod("getByte", long.class));
      INT = members.of(unsafe.getMethod("getInt", long.class));
      LONG = members.of(unsafe.getMethod("getLong", long.class));
      FIND_SYMBOL = members.of(LIBRARIES.getClass().getMethod("find", String.class));
      NATIVE_THREAD = members.of(Thread.class.getDeclaredField("eetop"));
      long firstElement =
          members
              .of(unsafe.getMethod("arrayBaseOffset", Class.class))
              .number(UNSAFE, long[].class, 0, 0, 0);
      Class<?> base = Object.class;
      Class<?> number = long.class;
      Method copy =
          unsafe.getDeclaredMethod("copySwapMemory0", base, number, base, number, number, number);
      COPY_SWAPPED = members.of(copy, null, GIVEN, GIVEN, firstElement, GIVEN, (long) Long.BYTES);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private RawMemory() {}

  static int unsignedByte(long address) {
    return (int) BYTE.number(UNSAFE, null, address, 0, 0) & 0xff;
  }

  static int integer(long address) {
    return (int) INT.number(UNSAFE, null, address, 0, 0);
  }

  static long word(long address) {
    return LONG.number(UNSAFE, null, address, 0, 0);
  }

  static String text(long address) {
    StringBuilder text = new StringBuilder();
    for (long at = address; unsignedByte(at) != 0; at++) {
      text.append((char) unsignedByte(at));
    }
    return text.toString();
  }

  /**
   * Copies words with their bytes reversed. This is the one copy that the compilers leave a real
   * native call, and only during such a call does a thread publish where its stack ends.
   */
  static void copyInNativeCall(long address, long[] to, int words) {
    COPY_SWAPPED.number(UNSAFE, to, address, (long) Math.min(words, to.length) * Long.BYTES, 0);
  }

  /** The address of one of the JVM's exported variables. */
  static long symbol(String name) {
    long address = FIND_SYMBOL.number(LIBRARIES, name, 0, 0, 0);
    if (address == 0) {
      throw new IllegalStateException("the JVM exports no " + name);
    }
    return address;
  }

  /** The JVM's record of the current thread; 0 for a virtual thread. */
  static long currentThread() {
    return NATIVE_THREAD.number(Thread.currentThread());
  }
}
