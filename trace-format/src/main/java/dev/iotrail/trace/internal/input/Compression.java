package dev.iotrail.trace.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.iotrail.trace.internal.PlainText;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** Unpacks gzip, bzip2, xz and zstd, known by their first bytes. */
public final class Compression {
  /** "BZh", the block size, and the mark of a block or of the end. */
  private static final Pattern BZIP2 = Pattern.compile("425a683[1-9](314159265359|177245385090)");

  /** Enough to reach the checksum of a bzip2 block of text, or of a short gzip file. */
  private static final int LOOK_AHEAD_BYTES = 16 << 20;

  private Compression() {}

  public static void unpack(TraceInput input) throws IOException {
    String codec = codec(input.head());
    if (codec != null) {
      Unpacked unpacked = new Unpacked(input, codec);
      input.replace(unpacked);
      input.blameFirst(unpacked::damageAhead);
      if (codec(input.head()) != null) {
        throw input.error("it is compressed twice; unpack the outer " + codec + " layer first");
      }
    }
    refuseArchives(input);
  }

  private static @Nullable String codec(byte[] head) {
    String magic = HexFormat.of().formatHex(head, 0, Math.min(head.length, 10));
    if (magic.startsWith("1f8b08")) {
      return "gzip";
    }
    Matcher bzip2 = BZIP2.matcher(magic);
    if (bzip2.matches() || (head.length > "BZh".length() && bzip2.hitEnd())) {
      return "bzip2";
    }
    if (magic.startsWith("fd377a585a00")) {
      return "xz";
    }
    // The second is a skippable frame, with which pzstd begins.
    return magic.startsWith("28b52ffd") || magic.startsWith("502a4d18") ? "zstd" : null;
  }

  private static void refuseArchives(TraceInput input) throws IOException {
    String head = new String(input.head(), ISO_8859_1);
    if (head.startsWith("PK\3\4")) {
      throw input.error("this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
    }
    if (head.startsWith("ustar", 257) && head.indexOf(0) >= 0) {
      throw input.error("this is a tar archive; unpack it first");
    }
  }

  /** Names the file in the codec's errors, and stops a compression bomb. */
  private static final class Unpacked extends BulkStream {
    private final TraceInput input;
    private final String codec;
    private final Counted packed;
    private @Nullable InputStream decoder;
    private long produced;
    private boolean stopped;

    Unpacked(TraceInput input, String codec) {
      this.input = input;
      this.codec = codec;
      packed = new Counted(input.stream());
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count;
      try {
        count = decoder().read(bytes, offset, length);
      } catch (IOException | IndexOutOfBoundsException | LinkageError e) {
        stopped = true;
        throw input.error(describe(e));
      }
      produced += Math.max(count, 0);
      if (produced > InputLimits.EXPANSION_ALLOWANCE_BYTES
          && produced > packed.count * InputLimits.EXPANSION) {
        throw input.error(
            "it unpacks to more than "
                + InputLimits.EXPANSION
                + " times its size, the limit past "
                + (InputLimits.EXPANSION_ALLOWANCE_BYTES >> 20)
                + " MiB; if that is meant, unpack it and pipe it in");
      }
      return count;
    }

    /** A checksum follows its data, so damage first shows as rows that make no sense. */
    Optional<String> damageAhead() {
      if (stopped) {
        return Optional.empty();
      }
      stopped = true;
      try {
        decoder().readNBytes(LOOK_AHEAD_BYTES);
        return Optional.empty();
      } catch (IOException | IndexOutOfBoundsException | LinkageError e) {
        return Optional.of(describe(e));
      }
    }

    private String describe(Throwable fault) {
      // bzip2's decoder has no exception of its own for the end of the input.
      boolean cut = fault instanceof EOFException || (codec.equals("bzip2") && packed.ended);
      return "the "
          + codec
          + (cut
              ? " data is cut short"
              : " data cannot be unpacked: "
                  + PlainText.escape(String.valueOf(fault.getMessage())));
    }

    private InputStream decoder() throws IOException {
      if (decoder == null) {
        decoder =
            switch (codec) {
              case "gzip" -> new GzipMembers(packed);
              case "bzip2" -> Bzip2.open(packed);
              case "xz" -> new XZInputStream(packed, InputLimits.XZ_MEMORY_KIB);
              default -> new ZstdInputStreamNoFinalizer(packed);
            };
      }
      return decoder;
    }

    @Override
    public void close() throws IOException {
      (decoder == null ? packed : decoder).close();
    }
  }

  /** A class of its own, so that the library is loaded only when it is needed. */
  private static final class Bzip2 {
    static InputStream open(InputStream packed) throws IOException {
      // The decoder reads a byte at a time.
      return new BZip2CompressorInputStream(new BufferedInputStream(packed), true);
    }
  }

  private static final class Counted extends BulkStream {
    private final InputStream in;
    long count;
    boolean ended;

    Counted(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int read = in.read(bytes, offset, length);
      count += Math.max(read, 0);
      ended = read < 0;
      return read;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
