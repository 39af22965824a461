package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.assertRefused;
import static dev.iotrail.trace.internal.Traces.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.Traces.Read;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cache and block traces of Meta, Twitter, Alibaba and Tencent, and our own export. */
class PublishedTablesTest {
  @Test
  void aRowOfMetasStandsForItsCountOfRequests() throws IOException {
    Read trace =
        read(
            """
        op_time,key,key_size,op,op_count,size,cache_hits,ttl,usecase,sub_usecase
        5,7,40,GET_LEASE,2,10,1,0,1,1
        5,8,40,SET_LEASE,1,10,0,0,1,1
        6,9,40,GET,0,10,0,0,1,1
        6,7,40,DELETE,1,0,0,0,1,1
        """);
    assertThat(trace.brief())
        .containsExactly("read keys 7+1", "read keys 7+1", "write keys 8+1", "delete keys 7+1");
    assertThat(trace.facts().warnings()).isEmpty();
    assertRefused("key,op_count\n1,99999999999\n", "line 2: field repeats", "limit");
  }

  @Test
  void aLastRowOfSumsIsNotTakenForRequests() throws IOException {
    Read trace = read("key,op,op_count\n7,GET,2\n8,GET,1\nTotal,,3\n");
    assertThat(trace.keys()).containsExactly(7L, 7L, 8L);
    assertThat(trace.facts().warnings()).singleElement().asString().contains("totals");
  }

  @Test
  void metasCdnTraceIsKeysAndItsRangesAreNamed() throws IOException {
    Read trace = read("timestamp,cacheKey,objectSize,rangeStart,TTL\n1,7,90,-1,3600.0\n");
    assertThat(trace.keys()).containsExactly(7L);
    assertThat(String.join("\n", trace.facts().warnings())).contains("'rangeStart'", "(TTL)");
  }

  @Test
  void twittersKeysMayHoldCommas() throws IOException {
    Read trace =
        read(
            """
        0,a:1,3,90,4,get,0
        0,a,1,3,90,4,add,60
        1,a,2,3,90,4,incr,0
        2,"a,1",3,90,5,delete,0
        """);
    assertThat(trace.events())
        .extracting(IoEvent::op)
        .containsExactly(TraceOp.READ, TraceOp.WRITE, TraceOp.WRITE, TraceOp.DELETE);
    assertThat(trace.keys().subList(0, 3)).doesNotHaveDuplicates();
    assertThat(trace.keys().get(3)).isEqualTo(trace.keys().get(1));
    assertThat(trace.facts().warnings()).singleElement().asString().contains("TTL");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "device_id,opcode,offset,length,timestamp\n"})
  void alibabasDevicesAreFiles(String header) throws IOException {
    Read trace = read(header + "3,R,8192,4096,1577808000000046\n12,W,8192,512,1577808000000050\n");
    assertThat(trace.brief()).containsExactly("read 3 8192+4096", "write 12 8192+512");
    assertThat(trace.events()).extracting(IoEvent::timeNanos).containsExactly(0L, 4000L);
    assertThat(trace.facts().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Timestamp,Offset,Size,IOType,VolumeID\n"})
  void tencentsOffsetsAndSizesAreSectors(String header) throws IOException {
    Read trace = read(header + "1538323200,16,8,0,1063\n1538323201,16,1,1,77\n");
    assertThat(trace.brief()).containsExactly("read 1063 8192+4096", "write 77 8192+512");
    assertThat(trace.facts().warnings()).isEmpty();
    assertRefused(header + "1538323200,16,8,0,1\n1538323200,16,8,2,1\n", "field is_write: '2'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.538.323.200", "1\u00a0538\u00a0323\u00a0200", "1.538323200E+09"})
  void tencentsTimesMayHaveBeenThroughASpreadsheet(String time) throws IOException {
    assertThat(read(time + ";16;8;0;1063\n").brief()).containsExactly("read 1063 8192+4096");
  }

  @Test
  void mappingOneColumnKeepsTheUnitsOfTheOthers() throws IOException {
    String table = "Timestamp,Offset,Size,IOType,VolumeID,Host\n1538323200,16,8,1,1063,a\n";
    assertThat(read(table, "csv", "file=host+volumeid").brief())
        .containsExactly("write a_1063 8192+4096");
  }

  @Test
  void fiveNumbersWithoutAUnixTimeAreNotGuessedAt() {
    assertRefused("1,2,3,0,5\n2,2,3,1,5\n", "not a known format");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "key,count",
        "key,shard",
        "file,offset,length,device",
        "file,offset,length,type",
        "offset,length,id",
        "key,expiry_time",
        "key,is_write,op"
      })
  void aColumnThatMightMatterIsNamed(String header) throws IOException {
    String ignored = header.substring(header.lastIndexOf(',') + 1);
    assertThat(read(header + "\n" + header.replaceAll("\\w+", "1") + "\n").facts().warnings())
        .singleElement()
        .asString()
        .contains("'" + ignored + "' is ignored");
  }

  @Test
  void theExportOfAllOperationsIsReadBack() throws IOException {
    Read trace =
        read(
            """
        time_ns,process,thread,op,file,file_id,offset,length,duration_ns,context,device_bytes,failed
        1,7,main,map-read,/a,0,4096,4096,5,00000000000000aa,131072,false
        2,7,main,map-write,/a,0,0,4096,5,00000000000000aa,0,false
        3,7,main,stat,/b,1,0,0,5,00000000000000aa,,true
        4,7,main,list,/,2,0,0,5,00000000000000aa,,FALSE
        5,7,main,failed-open,/b,1,0,0,5,00000000000000aa,,true
        """);
    assertThat(trace.events())
        .extracting(IoEvent::op)
        .containsExactly(
            TraceOp.MAP_READ, TraceOp.MAP_WRITE, TraceOp.STAT, TraceOp.LIST, TraceOp.FAILED_OPEN);
    assertThat(trace.events())
        .extracting(IoEvent::deviceBytes)
        .containsExactly(131_072L, 0L, -1L, -1L, -1L);
    assertThat(trace.events())
        .extracting(IoEvent::failed)
        .containsExactly(false, false, true, false, true);
    assertThat(trace.facts().warnings()).isEmpty();
    assertRefused("op,offset,length\nmap-read,,1\n", "field offset");
  }
}
