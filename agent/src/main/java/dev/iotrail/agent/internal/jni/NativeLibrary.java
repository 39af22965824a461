package dev.iotrail.agent.internal.jni;

import org.jspecify.annotations.Nullable;

/** The agent's C library, which {@link LibraryLoader} must have loaded. See {@code library.c}. */
final class NativeLibrary {
  // The same values are in session.h.
  static final int WANT_EVENTS = 1;
  static final int WANT_READS = 2;
  static final int WANT_STACKS = 4;
  static final int WANT_DEVICE_BYTES = 8;
  static final int WANT_NO_LOSS = 16;
  static final int WANT_SLOW_READS_AT_ONCE = 32;

  private NativeLibrary() {}

  /**
   * Forgets an earlier run's descriptors, and returns the address of the ring.
   *
   * @throws IllegalStateException if this JVM is not as the library needs it
   */
  static native long prepare(long[] vmLayout, int frames);

  /** With 0, the hooks only pass their calls on. */
  static native void wish(int wishes);

  /** Hooks all libraries but those whose path starts with this C string. */
  static native void hook(byte[] jdkLibraries);

  static native void unhook();

  /** Hooks new libraries, and has each descriptor checked at its next use. */
  static native void refresh();

  /** Sleeps until the ring needs its reader, or the time is up. */
  static native void await(long nanos);

  static native void wake();

  static native void deviceWasCharged();

  static native void forget(int descriptor);

  static native boolean isOpen(int descriptor, int serial);

  /** The records of a descriptor that is not watched have no times and no stacks. */
  static native void setWatched(int descriptor, int serial, boolean watched);

  static native boolean pin(int descriptor, int serial);

  static native void unpin(int descriptor);

  static native boolean hasOwnReadAhead(int descriptor);

  static native @Nullable Thread threadWithTag(long tag);

  static native void untag(Thread thread);

  /** Of a {@code struct stack}; 0 if there is none of this number. */
  static native long stackAddress(int number);

  /** Null, like the method's name, if its class was unloaded. */
  static native @Nullable Class<?> classOf(long method);

  static native @Nullable String nameOf(long method);

  static native @Nullable String sourceOf(Class<?> type);

  /** Negative if it is unknown. */
  static native int lineOf(long method, long bytecodeIndex);

  /**
   * A return address's library, function and offset in hex, with a 0 between them. Null for an
   * address in this library.
   */
  static native byte @Nullable [] symbolOf(long address);
}
