package dev.iotrail.it.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.iotrail.cli.internal.Main;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code diff} and {@code check} on recordings of three versions of one program. */
class CompareIT {
  private static final String LEDGER =
      """
      import java.io.*;
      import java.nio.file.*;
      public class Ledger { %s
        public static void main(String[] args) throws Exception {
          Path scratch = Files.createTempFile(Path.of("").toAbsolutePath(), "batch", ".tmp");
          Files.write(scratch, new byte[1000]);
          try (FileOutputStream out = new FileOutputStream("ledger.log")) {
            for (int entry = 0; entry < 40; entry++) {
              append(out);
            }
            out.getFD().sync();
          }
          if (args.length > 0) {
            Thread.sleep(2500);
            Runtime.getRuntime().halt(0);
          }
        }
        static void append(FileOutputStream out) throws IOException {
          out.write(new byte[100]);
          %s
        }
      }
      """;

  @TempDir static Path folder;
  private static Path first;
  private static Path moved;
  private static Path syncing;

  @BeforeAll
  static void record() throws IOException {
    first = record("first", "", "", "");
    moved = record("moved", "", "\n\n\n", "");
    syncing = record("syncing", "", "\n", "out.getFD().sync();");
  }

  @Test
  void movedLinesAnotherFolderAndAnotherTemporaryNameChangeNothing() {
    // A row may still show that the one sync took another time. What did not match would be gone.
    assertThat(run("diff", first, moved, "--fail-above", "0%").succeeded().out())
        .contains("Passed", "By call site", "By file")
        .doesNotContain("gone");
  }

  @Test
  void aPlantedSyncFailsAndIsNamed() throws IOException {
    Outcome json = run("diff", first, syncing, "--fail-above", "20%", "--format", "json");
    Outcome markdown = run("diff", first, syncing, "--fail-above=20%", "--format=markdown");

    assertThat(List.of(json.status(), markdown.status())).containsOnly(3);
    assertThat(
            new ObjectMapper()
                .readTree(json.out())
                .get("regressions")
                .toString()
                .replace('"', '\''))
        .isEqualTo(
            "[{'figure':'syncs','old':1,'new':41,'scope':'total',"
                + "'call_sites':[{'name':'Ledger.append:21','old':0,'new':40}]}]");
    assertThat(markdown.out()).contains("| syncs | 0 | 40 | new | `Ledger.append:21` |");
    run("diff", first, syncing).succeeded();
    run("diff", syncing, first, "--fail-above", "0").succeeded();
  }

  @Test
  void checkHoldsTheWholeOrAPartToItsLimits() {
    Outcome above = run("check", "--max", "syncs=40", "bytes_written=5k", syncing);

    assertThat(above.status()).isEqualTo(3);
    assertThat(above.out())
        .contains(
            "FAIL  syncs is 41, above the limit of 40",
            "40  Ledger.append:21",
            "ok    bytes_written");
    run("check", syncing, "--max", "syncs=41").succeeded();
    assertThat(
            run("check", syncing, "--max", "syncs=40", "--site", "Ledger.append").succeeded().out())
        .contains("syncs is 40");
    assertThat(
            run("check", syncing, "--max", "calls=0", "--site", "Ledger.append:2")
                .succeeded()
                .err())
        .contains("no call matches");
    assertThat(run("check", syncing, "--max", "bytes_written=999", "--file", "*.tmp").out())
        .contains("FAIL  bytes_written is 1000 B");
  }

  @Test
  void checkKnowsEveryFigureOfInfosTotal() throws IOException {
    JsonNode total =
        new ObjectMapper().readTree(run("info", syncing, "--format", "json").out()).get("total");
    for (Map.Entry<String, JsonNode> field : total.properties()) {
      long value = field.getValue().asLong();
      assertThat(run("check", syncing, "--max", field.getKey() + "=" + value).status())
          .as(field.getKey())
          .isEqualTo(field.getValue().isNull() ? 1 : 0);
      if (value > 0) {
        assertThat(run("check", syncing, "--max", field.getKey() + "=" + (value - 1)).status())
            .as(field.getKey())
            .isEqualTo(3);
      }
    }
  }

  @Test
  void aKilledRunPassesOnlyWhenAllowed() throws IOException {
    Path killed = record("killed", "", "", "", "halt");
    for (List<Object> command :
        List.of(
            List.<Object>of("check", killed, "--max", "syncs=100"),
            List.<Object>of("diff", first, killed, "--fail-above", "20%"))) {
      Outcome refused = run(command);
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.err()).contains("is incomplete, so it cannot pass");
      assertThat(run(command, "--allow-incomplete").succeeded().err()).contains("is incomplete");
    }
  }

  @Test
  void aTraceThatLostEventsOrNeverWatchedAFigureDoesNotPass() throws IOException {
    Path lossy =
        record("lossy", ",max-size=4k", "", "for (int i = 0; i < 5000; i++) out.write(i);");
    Path csv = Files.writeString(folder.resolve("a.csv"), "file,offset,length\n/a,0,10\n");

    Outcome lost = run("check", lossy, "--max", "syncs=5");
    Outcome unknown = run("check", csv, "--max", "stats=5", "--max", "reads=5");

    assertThat(List.of(lost.status(), unknown.status())).containsOnly(1);
    assertThat(lost.err()).containsPattern("lost [\\d,]+ events, so it cannot pass");
    assertThat(unknown.err()).contains("cannot judge stats");
  }

  @ParameterizedTest
  @CsvSource({
    "check --max syncs, is not NAME=LIMIT",
    "check --max sinks=1, names no figure",
    "check --max syncs=1k, a whole number",
    "check --max bytes_read=-1, a size",
    "check --max time_ns=soon, a time",
    "check, --max",
    "diff x --fail-above 0.2, a percentage",
    "diff x --format html, choose from"
  })
  void aWrongOptionIsNamed(String words, String message) {
    Outcome outcome = run(List.of(words.split(" ")), first);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).hasLineCount(1);
  }

  private static Path record(
      String name, String options, String above, String extra, String... arguments)
      throws IOException {
    Path home = Files.createDirectory(folder.resolve(name));
    Path source = Files.writeString(home.resolve("Ledger.java"), LEDGER.formatted(above, extra));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    Path trace = folder.resolve(name + "-trace");
    Child.run(
            home,
            Child.command(
                Project.JAVA,
                Child.agent("output=" + trace + options),
                "-cp",
                ".",
                "Ledger",
                List.of(arguments)))
        .succeeded();
    return trace;
  }

  private static Outcome run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(out, new PrintStream(err, true, UTF_8));
    int status = Main.run(console, Child.command(arguments).toArray(String[]::new));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
