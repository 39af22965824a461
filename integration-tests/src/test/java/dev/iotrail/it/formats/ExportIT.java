package dev.iotrail.it.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.iotrail.it.formats.program.HostileRun;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.formats.InputOptions;
import dev.iotrail.trace.internal.formats.TraceSources;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportIT {
  @TempDir static Path folder;
  private static Path trace;

  @BeforeAll
  static void record() {
    trace = folder.resolve("trace");
    String classPath = Child.classPath(HostileRun.class) + File.pathSeparator + Project.CLI_JAR;
    Child.run(
            folder,
            Child.command(
                Project.JAVA,
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                HostileRun.class.getName(),
                trace))
        .succeeded();
  }

  private static Path export(Path from, String name, Object... options) {
    Path file = folder.resolve(name);
    Cli.run("export", from, "--output", file, List.of(options)).succeeded();
    return file;
  }

  @Test
  void theCsvReplaysLikeItsTraceUnderEveryPolicyEvenWhenAnonymized() {
    List<Path> exports = List.of(export(trace, "a.csv"), export(trace, "b.csv", "--anonymize"));
    for (List<String> options :
        List.of(
            List.of("--size", "5,60"),
            List.of(
                "--size",
                "30",
                "--writes",
                "invalidate",
                "--read-ahead",
                "linux,context",
                "--device",
                "hdd"))) {
      List<String> expected = Cli.counts(trace, options);
      assertThat(expected).hasSizeGreaterThan(10);
      exports.forEach(csv -> assertThat(Cli.counts(csv, options)).isEqualTo(expected));
    }
  }

  @Test
  void namesSurviveTheRoundTripAndNoCellIsAFormula() throws IOException {
    Path csv = export(trace, "names.csv", "--format", "csv");
    assertThat(export(csv, "again.csv")).hasSameBinaryContentAs(csv);
    Set<String> paths = new HashSet<>();
    try (EventSource source = TraceSources.open(csv, InputOptions.DEFAULT)) {
      for (IoEvent event = source.next(); event != null; event = source.next()) {
        paths.add(event.file().path());
      }
    }
    assertThat(paths).containsExactlyInAnyOrderElementsOf(HostileRun.NAMES);

    List<String[]> rows = new CsvParser(new CsvParserSettings()).parseAll(csv.toFile(), UTF_8);
    assertThat(String.join(",", rows.get(0)))
        .isEqualTo(
            "time_ns,process,thread,op,file,file_id,offset,length,duration_ns,context,device_bytes");
    assertThat(rows)
        .hasSize(6001)
        .allSatisfy(
            row ->
                assertThat(row)
                    .hasSize(11)
                    .noneMatch(cell -> cell != null && "=+-@".indexOf(cell.charAt(0)) >= 0));
  }

  @Test
  void anAnonymizedExportHoldsNoNameOrSignature() {
    for (String format : List.of("csv", "collapsed", "perfetto")) {
      assertThat(Cli.run("export", trace, "--format", format).succeeded().out()).contains("secret");
      assertThat(Cli.run("export", trace, "--format", format, "--anonymize").succeeded().out())
          .isNotEmpty()
          .doesNotContainIgnoringCase("secret")
          .doesNotContain("ffff");
    }
  }

  @Test
  void aTraceOfKeysSurvivesEveryFormat() throws IOException {
    Path keys =
        Files.writeString(
            folder.resolve("keys.txt"),
            "18446744073709551615\n1\n2\n3\n1\n18446744073709551615\n2\n");
    Path runs = Files.writeString(folder.resolve("runs.lis"), "10 3 0 0\n11 4 0 1\n10 2 0 2\n");
    for (Path original : List.of(keys, runs)) {
      for (String format : List.of("csv", "keys", "oracle-general")) {
        assertThat(Cli.counts(export(original, "keyed", "--format", format), "--size", "3"))
            .isEqualTo(Cli.counts(original, "--size", "3"));
      }
    }
  }

  @Test
  void oracleGeneralPointsAtEachKeysNextUseAndRenamesWhatWasDeleted() throws IOException {
    Path csv =
        Files.writeString(
            folder.resolve("small.csv"),
            "op,file,offset,length\nread,/a,0,8192\nread,/b,0,1\nread,/a,4096,1\ndelete,/b,0,1\nread,/b,0,1\n");
    ByteBuffer records =
        ByteBuffer.wrap(Files.readAllBytes(export(csv, "small.bin", "--format", "oracle-general")))
            .order(ByteOrder.LITTLE_ENDIAN);
    List<String> read = new ArrayList<>();
    while (records.hasRemaining()) {
      read.add(
          records.getInt()
              + " "
              + Long.toHexString(records.getLong())
              + " "
              + records.getInt()
              + " "
              + records.getLong());
    }
    assertThat(read)
        .containsExactly(
            "0 0 4096 -1",
            "0 1 4096 4",
            "0 10000000000 4096 -1",
            "0 1 4096 -1",
            "0 4000000000000000 4096 -1");
  }

  @Test
  void aFailedExportLosesNothing(@TempDir Path here) throws IOException {
    Path bad = Files.writeString(here.resolve("bad.csv"), "file,offset,length\n/a,0,1\n/a,x,1\n");
    Path empty = Files.writeString(here.resolve("empty.csv"), "");
    Path earlier = Files.writeString(here.resolve("earlier.csv"), "earlier");
    assertFails(Cli.run("export", bad, "--output", earlier), 1, "bad.csv, line 3: field offset");
    assertFails(Cli.run("export", empty, "--output", earlier), 1, "the trace is empty");
    assertFails(Cli.run("export", bad, "--output", bad), 2, "would overwrite a trace");
    assertFails(Cli.run("export", bad, "--output", here.resolve("no/such")), 1, "does not exist");
    assertFails(Cli.run("export", bad, "--format", "xml"), 2, "choose from csv");
    assertThat(earlier).hasContent("earlier");
    assertThat(here.toFile().list())
        .containsExactlyInAnyOrder("bad.csv", "empty.csv", "earlier.csv");
  }

  private static void assertFails(Outcome outcome, int status, String cause) {
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.err()).contains(cause).hasLineCount(1);
  }
}
