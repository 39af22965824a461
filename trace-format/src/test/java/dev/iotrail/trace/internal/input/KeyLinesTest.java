package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.assertRefused;
import static dev.iotrail.trace.internal.Traces.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.internal.KeySource;
import dev.iotrail.trace.internal.formats.InputOptions;
import dev.iotrail.trace.internal.formats.TraceSources;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyLinesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1\n2\n30\n1\n", "1\r\n2\r\n30\r\n1", "1\r2\r30\r1\r", "\uFEFF1\n2\n\uFEFF30\n1\n\u001a",
            "# a comment\n1\n\n*\n2\n 30\t\n#\n1\n*\n",
        "Blocks of a run, by day\n\nblock\n1\n2\n30\n1\n", "key\n1\n2\n30\n1\n",
            "\"1\"\n\"2\"\n\"\"\n\"30\"\n\"1\"\n", "1;;\n2;;\n;;\n30;;\n1;;\n",
            "01\n+2\n0x1e\n1.0\n"
      })
  void everySpellingGivesTheSameKeys(String text) throws IOException {
    assertThat(read(text).keys()).containsExactly(1L, 2L, 30L, 1L);
    assertThat(read(text).keyed()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideEncodingsNeedNoMark(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      assertThat(read((mark + "1\r\n22\r\n").getBytes(charset)).keys()).containsExactly(1L, 22L);
    }
  }

  @Test
  void keysUseAllSixtyFourBitsAndLongerOnesStayApart() throws IOException {
    List<Long> keys =
        read("18446744073709551615\n9223372036854775808\n-5\n18446744073709551616\n0\n18446744073709551616\n")
            .keys();
    assertThat(keys.subList(0, 3)).containsExactly(-1L, Long.MIN_VALUE, -5L);
    assertThat(keys.get(3)).isEqualTo(keys.get(5)).isNotEqualTo(keys.get(4));
  }

  @Test
  void textKeysAreEqualOnlyIfTheirTextIs() throws IOException {
    List<Long> keys = read("My keys\nkey\nuser:1\nUser:1\n007\n7\nuser:1\n/a?b,c\n").keys();
    assertThat(keys.stream().map(keys::indexOf)).containsExactly(0, 1, 2, 3, 0, 5);
    List<Long> latin = read("é\nè\né\n".getBytes(ISO_8859_1)).keys();
    assertThat(latin.stream().map(latin::indexOf)).containsExactly(0, 1, 0);
  }

  @Test
  void bulkReadsAgreeWithTheJdkAcrossBuffersAndCountLines() throws IOException {
    Random random = new Random(1);
    List<Long> expected =
        LongStream.range(0, 50_000)
            .mapToObj(i -> random.nextLong() >>> random.nextInt(64))
            .toList();
    String text =
        expected.stream()
            .map(key -> Long.toUnsignedString(key) + (random.nextBoolean() ? "\n" : "\r\n"))
            .collect(Collectors.joining());
    List<Long> actual = new ArrayList<>();
    try (KeySource source =
        (KeySource)
            TraceSources.open(
                "t", new ByteArrayInputStream(text.getBytes(UTF_8)), InputOptions.DEFAULT)) {
      long[] keys = new long[777];
      for (int count = source.nextKeys(keys); count > 0; count = source.nextKeys(keys)) {
        Arrays.stream(keys, 0, count).forEach(actual::add);
      }
    }
    assertThat(actual).isEqualTo(expected);
    assertRefused(text + "12x\n", "line 50001", "'12x'");
  }

  /** Lines near the end of a buffer take the slow path, so these are followed by many more. */
  @Test
  void numbersAtTheEdgeOfSixtyFourBitsAreReadInBulkAsAlone() throws IOException {
    List<String> numbers =
        List.of(
            "99999999",
            "100000000",
            "9999999999999999",
            "18446744073709549999",
            "18446744073709551615",
            "18446744073709551616",
            "99999999999999999999",
            "000000000000000000000007",
            "123456789012345678901234",
            "1234567890123456789012345");
    for (String number : numbers) {
      assertThat(read("1\n" + number + "\n1".repeat(50)).keys().get(1))
          .as(number)
          .isEqualTo(IntegerParser.key(new BigInteger(number)));
    }
  }

  @Test
  void aTextKeyIsTheSameHoweverItsLineIsWritten() throws IOException {
    String lines = "a:1\na:1\r\n a:1\na:1;\n,a:1\n\"a:1\"\n#a:1\n*\n\n;\na:1\r";

    assertThat(read(lines.repeat(3000), "text-keys", null).keys())
        .hasSize(7 * 3000)
        .containsOnly(TextHash.of("a:1"));
    assertRefused("a\nb\n".repeat(40_000) + "1.23457E+11\nc\n", "line 80001", "rounded");
  }

  @Test
  void aSlipAmongNumbersIsRefusedUnlessTheKeysAreSaidToBeText() throws IOException {
    assertRefused("1\n2\nthree\n4\n", "t, line 3", "key 'three'", "text-keys");
    assertThat(read("1\n2\nthree\n4\n", "text-keys", null).keys())
        .doesNotHaveDuplicates()
        .hasSize(4);
    assertRefused("1\n1.23457E+11\n1.23457E+11\n", "line 2", "rounded");
  }

  @Test
  void columnsAreNotTakenForKeys() {
    assertRefused("/a,0,4096\n/a,4096,4096\n", "line 1", "--columns");
    assertRefused("1 100\n2 100\n", "line 1", "--columns");
    assertRefused("This is not a trace at all.\nIt is a letter.\n", "not a known format");
  }

  @Test
  void aHugeLineNamesTheLimit() {
    assertRefused("1\n" + "7".repeat(3 << 20), "line 2", "limit of 1 MiB");
  }
}
