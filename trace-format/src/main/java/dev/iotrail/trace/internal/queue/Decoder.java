package dev.iotrail.trace.internal.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads what an {@link Encoder} wrote, never past its end. */
final class Decoder {
  private final byte[] bytes;
  private final int end;
  private int position;

  Decoder(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
  }

  boolean hasMore() {
    return position < end;
  }

  int tag() throws Damage {
    if (position >= end) {
      throw new Damage("a record ends early");
    }
    return bytes[position++] & 0xff;
  }

  long number() throws Damage {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = tag();
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new Damage("a number is too long");
  }

  int below(int limit) throws Damage {
    long value = number();
    if (value < 0 || value >= limit) {
      throw new Damage("a number is out of range");
    }
    return (int) value;
  }

  long natural() throws Damage {
    long value = number();
    if (value < 0) {
      throw new Damage("a count is negative");
    }
    return value;
  }

  long signed() throws Damage {
    long value = number();
    return (value >>> 1) ^ -(value & 1);
  }

  long fixed(int width) throws Damage {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) tag() << (8 * i);
    }
    return value;
  }

  String text() throws Damage {
    Decoder text = counted();
    return new String(bytes, text.position, text.end - text.position, UTF_8);
  }

  /** Steps over a length and that many bytes, and returns them. */
  Decoder counted() throws Damage {
    long length = natural();
    if (length > end - position) {
      throw new Damage("a record ends early");
    }
    int start = position;
    position += (int) length;
    return new Decoder(bytes, start, position);
  }
}
