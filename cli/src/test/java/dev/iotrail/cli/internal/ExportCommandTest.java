package dev.iotrail.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
  private static final String CALLS =
      """
      time_ns,process,thread,op,file,offset,length,duration_ns,device_bytes,context
      0,7,main,read,"/d/""a""\",4096,100,2001,8192,Shop.lookUp
      500,7,main,write,/d/log,0,30,500,0,Log.append
      2001,7,main,sync,/d/log,0,0,9000000,,Log.commit
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "bytes, Shop.lookUp 100|Log.append 30",
    "calls, Shop.lookUp 1|Log.append 1|Log.commit 1",
    "time, Shop.lookUp 2001|Log.append 500|Log.commit 9000000",
    "device, Shop.lookUp 8192"
  })
  void stacksTakeEachWeight(String weight, String lines) throws IOException {
    assertThat(export(CALLS, "--format=collapsed", "--weight=" + weight).out().lines())
        .containsExactly(lines.split("\\|"));
  }

  @Test
  void aWeightThatCannotApplyIsExplained() throws IOException {
    String untimed = "file,offset,length\na,0,1\n";

    assertThat(export(untimed, "--format=collapsed", "--weight=time").err())
        .contains("empty, because the trace has no durations");
    assertThat(export(untimed, "--format=perfetto").err()).contains("the trace has no times");
    assertThat(export(CALLS, "--weight=time").status()).isEqualTo(2);
    assertThat(export(CALLS, "--format=collapsed", "--weight=size").err())
        .contains("bytes, calls, time, device");
  }

  /** The write begins before the read ends, and the sync just as the read ends. */
  @Test
  void perfettoGetsMicrosecondsAndNoOverlapInATrack() throws IOException {
    String json =
        export(CALLS, "--format=perfetto").out().replaceAll(",\"context\":\"\\w{16}\"", "");

    assertThat(json.replace('"', '\''))
        .isEqualTo(
            """
            {'traceEvents':[\
            {'ph':'M','name':'thread_name','pid':7,'tid':1,'args':{'name':'main'}},\
            {'ph':'X','name':'read','pid':7,'tid':1,'cat':'reads','ts':0.000,'dur':2.001,'args':\
            {'file':'/d/\\'a\\'','offset':4096,'length':100,'device_bytes':8192,'call_site':'Shop.lookUp'}},\
            {'ph':'M','name':'thread_name','pid':7,'tid':2,'args':{'name':'main (2)'}},\
            {'ph':'X','name':'write','pid':7,'tid':2,'cat':'writes','ts':0.500,'dur':0.500,'args':\
            {'file':'/d/log','offset':0,'length':30,'device_bytes':0,'call_site':'Log.append'}},\
            {'ph':'X','name':'sync','pid':7,'tid':1,'cat':'syncs','ts':2.001,'dur':9000.000,'args':\
            {'file':'/d/log','offset':0,'length':0,'call_site':'Log.commit'}}]}
            """);
  }

  private Run export(String csv, String... options) throws IOException {
    Path trace = Files.writeString(folder.resolve("trace.csv"), csv);
    return Run.of(
        Stream.concat(Stream.of("export", trace.toString()), Stream.of(options))
            .toArray(String[]::new));
  }
}
