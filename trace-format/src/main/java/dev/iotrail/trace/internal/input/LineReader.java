package dev.iotrail.trace.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits UTF-8 text at LF, CRLF or CR, and counts the lines. */
public final class LineReader {
  private final TraceInput input;
  private final InputStream in;
  private byte[] buffer = new byte[64 * 1024];
  private int position;
  private int end;
  private boolean exhausted;
  private long number;
  private String ending = "";

  public LineReader(TraceInput input) {
    this(input, input.stream());
  }

  LineReader(TraceInput input, InputStream in) {
    this.input = input;
    this.in = in;
  }

  /** The number of the last line read, from 1. */
  public long number() {
    return number;
  }

  /** What ended the last line; empty at the end of the input. */
  public String ending() {
    return ending;
  }

  public void skip(long count) throws IOException {
    for (long i = 0; i < count; i++) {
      next();
    }
  }

  public @Nullable String next() throws IOException {
    int length = 0;
    while (has(length) && buffer[position + length] != '\n' && buffer[position + length] != '\r') {
      if (buffer[position + length] == 0) {
        throw input.error(
            number + 1, "it holds a zero byte, so the file is damaged or is not text");
      }
      if (++length > InputLimits.LINE_BYTES) {
        throw input.error(
            number + 1,
            "the line is longer than the limit of " + (InputLimits.LINE_BYTES >> 20) + " MiB");
      }
    }
    if (!has(length)) {
      ending = "";
    } else if (buffer[position + length] == '\n') {
      ending = "\n";
    } else {
      ending = has(length + 1) && buffer[position + length + 1] == '\n' ? "\r\n" : "\r";
    }
    if (length == 0 && ending.isEmpty()) {
      return null;
    }
    number++;
    String line = decode(length);
    position += length + ending.length();
    // Joined files bring their byte-order marks along, and DOS ends a file with Ctrl-Z.
    line = line.startsWith("\uFEFF") ? line.substring(1) : line;
    return line.equals("\u001a") ? "" : line;
  }

  /**
   * Reads buffered lines that hold only an unsigned 64-bit number into {@code keys}, from {@code
   * count} on, and returns the new count. It stops before any other line.
   */
  int integers(long[] keys, int count) {
    byte[] bytes = buffer;
    int last = end - 4 * Long.BYTES;
    int start = position;
    int filled = count;
    while (filled < keys.length && start < last) {
      long word = EightDigits.at(bytes, start);
      int digits = EightDigits.count(word);
      if (digits == 0) {
        break;
      }
      long key = EightDigits.value(word, digits);
      int at = start + digits;
      while (digits == Long.BYTES && at < start + 3 * Long.BYTES) {
        word = EightDigits.at(bytes, at);
        digits = EightDigits.count(word);
        if (!EightDigits.fitAfter(key, digits)) {
          break;
        }
        key = EightDigits.appended(key, word, digits);
        at += digits;
      }
      if (bytes[at] == '\r') {
        at++;
      }
      if (bytes[at] != '\n') {
        break;
      }
      keys[filled++] = key;
      start = at + 1;
    }
    return took(start, count, filled);
  }

  /**
   * The same for the {@link TextHash}es of lines that are keys just as they stand: printable ASCII
   * without spaces, and with nothing that a spreadsheet or a comment would bring.
   */
  int plainTexts(long[] keys, int count) {
    byte[] bytes = buffer;
    int last = end - 1;
    int start = position;
    int filled = count;
    while (filled < keys.length) {
      long hash = 0;
      int at = start;
      // This leaves out the space, quotes, the comment's mark, the asterisk and the plus.
      for (; at < last && bytes[at] > '+'; at++) {
        hash = TextHash.extend(hash, bytes[at]);
      }
      int length = at - start;
      if (at >= last
          || length == 0
          || length > InputLimits.LINE_BYTES
          || isSeparator(bytes[start])
          || isSeparator(bytes[at - 1])) {
        break;
      }
      if (bytes[at] == '\r') {
        at++;
      }
      if (bytes[at] != '\n') {
        break;
      }
      keys[filled++] = TextHash.extend(hash, length);
      start = at + 1;
    }
    return took(start, count, filled);
  }

  private static boolean isSeparator(byte character) {
    return character == ',' || character == ';';
  }

  private int took(int nextLine, int countBefore, int count) {
    position = nextLine;
    number += count - countBefore;
    return count;
  }

  private String decode(int length) {
    if (length == 0) {
      return "";
    }
    String line = new String(buffer, position, length, UTF_8);
    if (line.indexOf('\uFFFD') < 0) {
      return line;
    }
    ByteBuffer bytes = ByteBuffer.wrap(buffer, position, length);
    CharBuffer chars = CharBuffer.allocate(length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    // Latin-1 gives each stray byte its own character, so names that differ stay different.
    while (decoder.decode(bytes, chars, true).isError()) {
      input.warn("some text is not UTF-8 and was read as Latin-1, so names may look wrong");
      chars.put((char) (bytes.get() & 0xff));
    }
    return chars.flip().toString();
  }

  /** Whether there is a byte this far into the current line, reading more if need be. */
  private boolean has(int offset) throws IOException {
    while (position + offset >= end && !exhausted) {
      System.arraycopy(buffer, position, buffer, 0, end - position);
      end -= position;
      position = 0;
      if (end == buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * end);
      }
      int count = in.read(buffer, end, buffer.length - end);
      exhausted = count < 0;
      end += Math.max(count, 0);
    }
    return position + offset < end;
  }
}
