package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.assertRefused;
import static dev.iotrail.trace.internal.Traces.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.Traces;
import dev.iotrail.trace.internal.formats.InputOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String HEADER = "file,offset,length\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "/a,0,4096\n/b,8192,10\n",
        "\uFEFFFile;Offset;Length\r\n/a;0;4096,00\r\n;;\r\n/b;8 192;10",
        "sep=;\nfile;offset;length\n/a;0;4096\n/b;8192;10\n",
        "Reads by file, offset and length\n\nlength\tnote\toffset\tpath\n4096\tx, y\t0\t/a\n10\t\t8192\t/b\n",
        "\"file\",\"offset\",\"length\",,\n\"/a\",\"0\",\"4,096\",,\n \"/b\" , 0x2000 , 10.0\n",
        "# file,offset,length\n/a,0,4096\n# later\n/b,8.192E+03,10\n",
        "file  offset  size\n/a       0  4096\n/b    8192    10\n",
        ",file,offset,length,op\n0,/a,0,4096,\n,file,offset,length,op\n1,/b,8192,10,R\n",
        "file|offset|length\r/a|0|4096\r/b|8192|10\r"
      })
  void everySpellingGivesTheSameRequests(String text) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      assertThat(read(text.getBytes(charset)).brief())
          .containsExactly("read /a 0+4096", "read /b 8192+10");
    }
  }

  @Test
  void quotedCellsKeepTheirLineBreaksAndLinesAreStillCounted() throws IOException {
    String text = HEADER + "\"/a\r\n\n# \"\"b\"\",\r\",0,1\n/5\" disk,0,1\n";
    assertThat(read(text).brief())
        .containsExactly("read /a\r\n\n# \"b\",\r 0+1", "read /5\" disk 0+1");
    assertRefused(text + "/c,x,1\n", "line 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "/a,zero,1|field offset: 'zero' is not a whole number",
        "/a,-1,1|field offset: '-1' is negative",
        "/a,0|field length: it is missing",
        ",0,1|field file: it is missing",
        "/a,0,4.096|field length: '4.096' may be a fraction",
        "/a,1.23457E+11,1|has been rounded",
        "/a,0,4,096|the row has 4 fields and the header 3",
        "/a,0,9000000000000|limit of 64 GiB",
        "/a,9223372036854775807,1|limit of 2^63",
        "/a,99999999999999999999,1|limit of 2^63",
        "\"/a,0,1|a quote is not closed"
      })
  void aBadRowIsNamed(String row, String cause) {
    assertRefused(HEADER + "/a,0,1\n" + row + "\n", "t, line 3: ", cause);
  }

  @Test
  void whatIsLeftOutIsSaid() throws IOException {
    Traces.Read read = read("My trace\n" + HEADER + "Total,0,1\n#a#,0,2\n\"#b#\",0,3\nTotal,0,6\n");
    assertThat(read.brief()).containsExactly("read Total 0+1", "read #b# 0+3");
    assertThat(String.join("\n", read.facts().warnings()))
        .contains("title", "comments", "line 6 for a row of totals");
  }

  @Test
  void aStrayByteOrAMissingTimeSpoilsNothingElse() throws IOException {
    byte[] text =
        "file,offset,length,time_ns,note\n/é,0,1,,\n/é,0,1,50,?\n/é,0,1,70,\n/é,0,1,,"
            .getBytes(UTF_8);
    text[new String(text, ISO_8859_1).indexOf('?')] = (byte) 0xff;
    assertThat(read(text).fileIds()).containsOnly(0);
    assertThat(read(text).events())
        .extracting(IoEvent::timeNanos)
        .containsExactly(0L, 0L, 20L, 20L);
    assertRefused("offset,length\n0,1\n#DIV/0!,1\n", "line 3", "'#DIV/0!'");
    assertRefused(HEADER + "/a\0,0,1\n", "line 2", "zero byte");
  }

  @Test
  void aBadHeaderIsNamed() {
    assertRefused("file,offset,amount\n/a,0,1\n", "line 1", "no column 'length'", "--columns");
    assertRefused("file,offset,length,offset\n/a,0,1,2\n", "'offset' twice");
    assertRefused("file,offset,length,op\n/a,0,1,fly\n", "line 2", "field op: 'fly'");
  }

  @Test
  void aFileIsItsIdAndAContextIsAnyText() throws IOException {
    Traces.Read read =
        read(
            "file,file_id,offset,length,context\n/a,7,0,1,scan\n/b,7,0,1,00000000000000ff\n/a,8,0,1,scan\n/a,8,0,1,ff\n");
    assertThat(read.fileIds()).containsExactly(0, 0, 1, 1);
    assertThat(read.events()).extracting(event -> event.context().id()).containsExactly(0, 1, 0, 2);
    assertThat(read.events().get(1).context().signature()).isEqualTo(255);
    assertThat(read.facts().hasContexts()).isTrue();
  }

  @Test
  void columnsAreMappedByNameOrNumber() throws IOException {
    String rows = "h,0,W,8,2\nh,1,R,8,1\n";
    List<String> expected = List.of("write h_0 4096+1024", "read h_1 4096+512");
    String header = "Host,Disk No,RW,LBA,Sectors\n";
    assertThat(
            read(header + rows, null, "file=host+disk no,offset=lba*512,length=sectors*512")
                .brief())
        .isEqualTo(expected);
    for (String text : List.of(rows, header + rows)) {
      assertThat(read(text, null, "file=1+2,op=3,offset=4*512,length=5*512").brief())
          .isEqualTo(expected);
      assertThat(read(text, "csv", "key=2").keys()).containsExactly(0L, 1L);
    }
    assertThatThrownBy(() -> read(header + rows, null, "key=block"))
        .hasMessageContaining("no column 'block'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "offset",
        "place=1",
        "key=0",
        "key=a*2",
        "offset=a*0",
        "key=a,key=b",
        "key=a,offset=b"
      })
  void aBadMappingIsWrongUsage(String columns) {
    assertThatThrownBy(() -> InputOptions.of(null, columns))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("--columns");
  }

  @Test
  void msrIsBytesAndWindowsTime() throws IOException {
    String rows =
        "128166372003061629,hm,1,Read,7014609920,24576,41286\n128166372003061639,hm,0,Write,512,4096,5\n";
    for (String text :
        List.of(rows, "Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\n" + rows)) {
      Traces.Read read = read(text);
      assertThat(read.brief()).containsExactly("read hm_1 7014609920+24576", "write hm_0 512+4096");
      assertThat(read.events())
          .extracting(IoEvent::timeNanos, IoEvent::durationNanos)
          .containsExactly(tuple(0L, 4_128_600L), tuple(1000L, 500L));
    }
  }

  @Test
  void spcIsSectorsOfEachUnit() throws IOException {
    Traces.Read read = read("0,100,8192,R,0.5\n3, 100, 512, w, 0.750000,optional\n");
    assertThat(read.brief()).containsExactly("read 0 51200+8192", "write 3 51200+512");
    assertThat(read.events().get(1).timeNanos()).isEqualTo(250_000_000);
  }

  @Test
  void arcIsRunsOfKeys() throws IOException {
    Traces.Read read = read("110765 64 0 0\n5 1 0 1\n");
    assertThat(read.brief()).containsExactly("read keys 110765+64", "read keys 5+1");
    assertThat(read.keyed()).isTrue();
    assertRefused("1 1 0 0\n5 99999999999 0 1\n", "line 2", "limit of 16777216 keys");
  }
}
