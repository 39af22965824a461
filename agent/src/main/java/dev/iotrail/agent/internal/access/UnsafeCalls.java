package dev.iotrail.agent.internal.access;

import org.jspecify.annotations.Nullable;

/** The JDK's internal {@code Unsafe}. The public one makes JDK 25 print a warning. */
interface UnsafeCalls {
  UnsafeCalls UNSAFE =
      JdkAccess.bindTo(
          UnsafeCalls.class,
          JdkAccess.bind(Factory.class, JdkAccess.type("jdk.internal.misc.Unsafe")).getUnsafe());

  /** Its static members. */
  interface Factory {
    Object getUnsafe();
  }

  long allocateMemory(long bytes);

  void freeMemory(long address);

  void copyMemory(
      @Nullable Object fromBase, long from, @Nullable Object toBase, long to, long bytes);

  void copySwapMemory0(
      @Nullable Object fromBase, long from, Object toBase, long to, long bytes, long elementSize);

  void setMemory(@Nullable Object base, long offset, long bytes, byte value);

  byte getByte(@Nullable Object base, long offset);

  void putByte(@Nullable Object base, long offset, byte value);

  int getInt(@Nullable Object base, long offset);

  long getLong(@Nullable Object base, long offset);

  long getLongVolatile(@Nullable Object base, long offset);

  void putLongVolatile(@Nullable Object base, long offset, long value);

  long getLongUnaligned(@Nullable Object base, long offset);

  @Nullable Object getReference(Object holder, long offset);

  void putReferenceVolatile(Object holder, long offset, Object value);

  long arrayBaseOffset(Class<?> arrayType);

  long objectFieldOffset(Class<?> type, String field);

  Object allocateInstance(Class<?> type) throws InstantiationException;

  void park(boolean absolute, long nanos);
}
