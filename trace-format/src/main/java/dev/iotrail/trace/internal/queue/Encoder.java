package dev.iotrail.trace.internal.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Builds bytes from the format's few kinds of value. */
final class Encoder {
  private byte[] bytes = new byte[1024];
  private int size;

  void tag(int value) {
    makeRoom(1);
    bytes[size++] = (byte) value;
  }

  void number(long value) {
    makeRoom(10);
    long rest = value;
    while ((rest & ~0x7fL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }

  void signed(long value) {
    number((value << 1) ^ (value >> 63));
  }

  void fixed(long value, int width) {
    for (int i = 0; i < width; i++) {
      tag((int) (value >>> (8 * i)));
    }
  }

  void text(String value) {
    byte[] utf8 =
        value.substring(0, Math.min(value.length(), Format.MAX_TEXT_CHARS)).getBytes(UTF_8);
    counted(utf8, utf8.length);
  }

  /** Appends a length and that many bytes. */
  void counted(byte[] source, int length) {
    number(length);
    makeRoom(length);
    System.arraycopy(source, 0, bytes, size, length);
    size += length;
  }

  byte[] array() {
    return bytes;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }
}
