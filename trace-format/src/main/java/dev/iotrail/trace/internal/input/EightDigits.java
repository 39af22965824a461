package dev.iotrail.trace.internal.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.LongStream;

/** Reads up to eight digits at once, with no branch that depends on how many there are. */
final class EightDigits {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  private static final long[] POWERS = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };

  /** By a number of digits, the least number that so many more could take past 64 bits. */
  private static final long[] TOO_LARGE =
      LongStream.of(POWERS).map(power -> Long.divideUnsigned(-1, power)).toArray();

  private EightDigits() {}

  /** Eight bytes, the first lowest, with each digit changed to its value. */
  static long at(byte[] bytes, int index) {
    return (long) WORDS.get(bytes, index) ^ ('0' * EACH_BYTE);
  }

  /** How many digits the word begins with. A byte above 9 has its top bit set, or gets it here. */
  static int count(long word) {
    long others = (word | (word + (0x80 - 10) * EACH_BYTE)) & (EACH_BYTE << 7);
    return Long.numberOfTrailingZeros(others) / Byte.SIZE;
  }

  /** Joins the first 1 to 8 digits into pairs, the pairs into fours, and those into one number. */
  static long value(long word, int digits) {
    long ones = word << (Long.SIZE - Byte.SIZE * digits);
    long pairs = (ones * 10 + (ones >>> 8)) & 0x00ff00ff00ff00ffL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
    return (fours * 10_000 + (fours >>> 32)) & 0xffffffffL;
  }

  /**
   * Whether the word has digits, and the number surely fits 64 unsigned bits with them after it.
   */
  static boolean fitAfter(long number, int digits) {
    return digits > 0 && number < TOO_LARGE[digits];
  }

  static long appended(long number, long word, int digits) {
    return number * POWERS[digits] + value(word, digits);
  }
}
