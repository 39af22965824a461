package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.assertRefused;
import static dev.iotrail.trace.internal.Traces.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import dev.iotrail.trace.internal.formats.InputOptions;
import dev.iotrail.trace.internal.formats.TraceSources;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class CompressionTest {
  private static final byte[] TWO_KEYS = "1\n2\n".getBytes(UTF_8);

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(joined::writeBytes);
    return joined.toByteArray();
  }

  private static byte[] pack(String codec, byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (codec) {
          case "gzip" -> new GZIPOutputStream(packed);
          case "bzip2" -> new BZip2CompressorOutputStream(packed);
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
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
  void joinedFilesAreReadWholeAndCutOnesRefused(String codec) throws IOException {
    byte[] packed = pack(codec, "1\n2\n".getBytes(UTF_16LE));
    assertThat(read(repeat(packed, 2)).keys()).containsExactly(1L, 2L, 1L, 2L);
    assertRefused(Arrays.copyOf(packed, packed.length - 3), "t: the " + codec + " data");
    assertRefused(pack("gzip", packed), "compressed twice");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
  void aLaterMemberThatIsCutAnywhereIsRefused(String codec) throws IOException {
    byte[] member = pack(codec, TWO_KEYS);
    for (int kept = 1; kept < member.length; kept++) {
      assertRefused(join(member, Arrays.copyOf(member, kept)), "t: the " + codec + " data");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
  void aLaterMemberWithADamagedStartIsRefusedLikeAnyOtherTail(String codec) throws IOException {
    byte[] member = pack(codec, TWO_KEYS);
    for (int at = 0; at < 4; at++) {
      byte[] damaged = member.clone();
      damaged[at] ^= (byte) 0x80;
      assertRefused(join(member, damaged), "t: the " + codec + " data");
    }
    assertRefused(join(member, TWO_KEYS), "t: the " + codec + " data");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
  void membersMayBeEmptyAndArriveByteByByte(String codec) throws IOException {
    byte[] member = pack(codec, TWO_KEYS);
    InputStream pipe =
        new ByteArrayInputStream(join(member, pack(codec, new byte[0]), member)) {
          @Override
          public int read(byte[] bytes, int offset, int length) {
            return super.read(bytes, offset, Math.min(1, length));
          }

          @Override
          public int available() {
            return 0;
          }
        };
    assertThat(read(TraceSources.open("t", pipe, InputOptions.DEFAULT)).keys())
        .containsExactly(1L, 2L, 1L, 2L);
  }

  @Test
  void aBzip2FileThatIsCutInItsFirstBytesIsNotTakenForAKey() throws IOException {
    assertRefused(Arrays.copyOf(pack("bzip2", TWO_KEYS), 7), "the bzip2 data is cut short");
  }

  @ParameterizedTest
  @CsvSource({"gzip, -8", "bzip2, 10"})
  void aBadRowIsBlamedOnTheDamageThatALaterChecksumShows(String codec, int checksum)
      throws IOException {
    String rows = IntStream.range(0, 20_000).mapToObj(i -> i + ",1\n").collect(joining());
    byte[] packed = pack(codec, ("offset,length\nx,1\n" + rows).getBytes(UTF_8));
    assertRefused(packed, "line 2: field offset");
    packed[Math.floorMod(checksum, packed.length)]++;
    assertRefused(packed, "t: the " + codec + " data cannot be unpacked");
  }

  @Test
  void zerosMayEndAGzipFileButNotStandForAMember() throws IOException {
    byte[] member = pack("gzip", TWO_KEYS);
    assertThat(read(join(member, new byte[100_000])).keys()).containsExactly(1L, 2L);
    assertRefused(join(member, new byte[member.length], member), "what follows member 1", "zcat");
  }

  @Test
  void aGzipMemberMayHaveEveryOptionalFieldAndIsChecked() throws IOException {
    byte[] plain = pack("gzip", TWO_KEYS);
    // RFC 1952: all four flags, an extra field of three bytes, the name "n" and the comment "c".
    byte[] header =
        HexFormat.of().parseHex("1f8b081e000000000003" + "0300000100" + "6e00" + "6300");
    CRC32 sum = new CRC32();
    sum.update(header);
    byte[] member =
        join(
            header,
            new byte[] {(byte) sum.getValue(), (byte) (sum.getValue() >> 8)},
            Arrays.copyOfRange(plain, 10, plain.length));
    assertThat(read(join(member, member)).keys()).containsExactly(1L, 2L, 1L, 2L);
    for (int at : new int[] {header.length, member.length - 8, member.length - 4}) {
      byte[] damaged = member.clone();
      damaged[at]++;
      assertRefused(join(member, damaged), "member 2 is damaged", "checksum");
    }
  }

  @Test
  void aBombNamesTheLimit() throws IOException {
    byte[] comments = ("#" + "x".repeat(1022) + "\n").repeat(8192).getBytes(UTF_8);
    assertRefused(repeat(pack("zstd", comments), 100_000), "500 times its size", "256 MiB");
  }
}
