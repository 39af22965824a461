package dev.iotrail.trace.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;

/** Brings text to UTF-8, so that the parsers can work on bytes. */
public final class Encodings {
  private static final List<String> WIDE = List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");
  private static final int PROBE_BYTES = 1024;

  private Encodings() {}

  public static void toUtf8(TraceInput input) throws IOException {
    byte[] head = input.head();
    for (String name : WIDE) {
      Charset charset = Charset.forName(name);
      if (readsAsText(new String(head, 0, Math.min(head.length, PROBE_BYTES), charset))) {
        input.replace(new Transcoded(new InputStreamReader(input.stream(), charset)));
        return;
      }
    }
  }

  /** A trace in a wide encoding is largely ASCII, which no other reading of its bytes gives. */
  private static boolean readsAsText(String text) {
    long ascii =
        text.chars()
            .filter(c -> (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t')
            .count();
    boolean marked = text.startsWith("\uFEFF");
    return !text.isEmpty()
        && text.indexOf(0) < 0
        && ascii * (marked ? 10 : 2) >= text.length() - 1
        && (marked || ascii > 0);
  }

  public static boolean isBinary(byte[] head) {
    int controls = 0;
    for (byte b : head) {
      controls += b >= 0 && b < '\t' ? 1 : 0;
    }
    return controls * 50 > head.length + 100;
  }

  private static final class Transcoded extends BulkStream {
    private final Reader in;
    private final char[] chars = new char[8192];
    private ByteBuffer encoded = ByteBuffer.allocate(0);

    Transcoded(Reader in) {
      this.in = in;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (!encoded.hasRemaining()) {
        int count = in.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return -1;
        }
        if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, in.read(chars, count, 1));
        }
        encoded = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
      }
      int count = Math.min(length, encoded.remaining());
      encoded.get(bytes, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
