package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.assertRefused;
import static dev.iotrail.trace.internal.Traces.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class CompressionTest {
  private static byte[] pack(String codec, byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (codec) {
          case "gzip" -> new GZIPOutputStream(packed);
          case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
          default -> new ZstdOutputStream(packed);
        }) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  private static byte[] repeat(byte[] bytes, int times) {
    return new String(bytes, ISO_8859_1).repeat(times).getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "xz", "zstd"})
  void joinedFilesAreReadWholeAndCutOnesRefused(String codec) throws IOException {
    byte[] packed = pack(codec, "1\n2\n".getBytes(UTF_16LE));
    assertThat(read(repeat(packed, 2)).keys()).containsExactly(1L, 2L, 1L, 2L);
    assertRefused(Arrays.copyOf(packed, packed.length - 3), "t: the " + codec + " data");
    assertRefused(pack("gzip", packed), "compressed twice");
  }

  @Test
  void aBombNamesTheLimit() throws IOException {
    byte[] comments = ("#" + "x".repeat(1022) + "\n").repeat(8192).getBytes(UTF_8);
    assertRefused(repeat(pack("zstd", comments), 100_000), "500 times its size", "256 MiB");
  }
}
