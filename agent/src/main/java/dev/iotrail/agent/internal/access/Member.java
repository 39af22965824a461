package dev.iotrail.agent.internal.access;

import org.jspecify.annotations.Nullable;

/**
 * A private method, constructor or field of the JDK, called directly. The receiver and the object
 * arguments go in {@code a} and {@code b}, the primitive ones in {@code x}, {@code y} and {@code
 * z}, each in order; the rest are ignored. Whatever the member throws comes through unchanged.
 */
public abstract class Member {
  protected Member() {}

  /** For a primitive result; 0 if there is none. */
  public abstract long number(@Nullable Object a, @Nullable Object b, long x, long y, long z);

  /** For any other result. */
  public abstract Object object(@Nullable Object a, @Nullable Object b, long x, long y, long z);

  /** For a field, or a method that needs no more than one object. */
  public final long number(@Nullable Object a) {
    return number(a, null, 0, 0, 0);
  }
}
