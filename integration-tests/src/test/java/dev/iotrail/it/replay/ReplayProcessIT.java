package dev.iotrail.it.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line as a process: its pipes, its terminal, its heap and its temporary file. */
class ReplayProcessIT {
  /**
   * 20 million references that loop over 1,000 keys: 80 MB as a stream, and as much in next uses.
   */
  private static final String LONG_LOOP = "yes \"$(seq 1000)\" | head -n 20000000 | ";

  @TempDir Path folder;

  @Test
  void aTraceFarLargerThanTheHeapReplaysFromAPipeAndLeavesNothingBehind() {
    Outcome outcome =
        shell(
            LONG_LOOP
                + "TMPDIR=. IOTRAIL_JAVA_OPTS=-Xmx32m"
                + " \"$IOTRAIL\" replay - --policy lru,opt --size 999 --format csv");
    // After the first pass, OPT misses once in every 999 references.
    long optMisses = 1000 + (20_000_000 - 1000) / 999;
    assertThat(outcome.succeeded().out())
        .contains("-,lru,999,20000000,0,20000000,")
        .contains("-,opt,999,20000000," + (20_000_000 - optMisses) + "," + optMisses + ",");
    assertThat(outcome.err()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aTemporaryFolderThatCannotBeUsedIsNamedWithTheRemedy() {
    Outcome outcome =
        shell(
            LONG_LOOP
                + "TMPDIR=absent IOTRAIL_JAVA_OPTS=-Xmx32m \"$IOTRAIL\" replay - 2>errors; s=$?; cat errors; exit $s");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).hasLineCount(1).contains("one in absent failed", "set TMPDIR");
  }

  @Test
  void runningOutOfHeapSaysHowToGiveMore() {
    Outcome outcome =
        shell("seq 5000000 2>/dev/null | IOTRAIL_JAVA_OPTS=-Xmx24m \"$IOTRAIL\" replay -");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).hasLineCount(1).contains("out of memory", "IOTRAIL_JAVA_OPTS=-Xmx1g");
  }

  /** Most of what each row takes is garbage, so every collection frees a little less. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"csv", "csv --anonymize", "collapsed", "keys", "oracle-general"})
  void anExportGivesUpOnAFullHeapInsteadOfCollectingOnAndOn(String format) throws IOException {
    Outcome outcome =
        shell(
            "awk 'BEGIN { print \"file,offset,length\"; for (;; n++) print \"/f\" int(n / 10) \",0,1\" }'"
                + " 2>/dev/null | IOTRAIL_JAVA_OPTS='-Xmx32m -Xlog:gc:file=gc' \"$IOTRAIL\" export -"
                + " --output out --format "
                + format);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).hasLineCount(1).contains("out of memory", "IOTRAIL_JAVA_OPTS=-Xmx1g");
    assertThat(folder.toFile().list()).containsExactly("gc");
    // Left to itself, the JVM collects about 500 times for a CSV.
    assertThat(
            Files.readAllLines(folder.resolve("gc")).stream()
                .filter(line -> line.contains("Full"))
                .count())
        .isLessThan(250);
  }

  @Test
  void aReaderThatLeavesEndsTheCommandQuietlyButAFullDiskFailsIt() {
    Outcome left =
        shell(
            "seq 9 > keys; { \"$IOTRAIL\" replay keys --policy lru --format csv"
                + " --size $(seq -s, 8000); echo status $? >&2; } | head -n 1");
    assertThat(left.out()).startsWith("trace,policy");
    assertThat(left.err()).isEqualTo("status 0\n");

    Outcome full = shell("\"$IOTRAIL\" policies > /dev/full");
    assertThat(full.status()).isEqualTo(1);
    assertThat(full.err()).hasLineCount(1).contains("cannot write to standard output");
  }

  @Test
  void aTerminalGetsAProgressBarThatIsErasedBeforeTheResults() throws IOException {
    Needs.program("script");
    // The trace goes on until the bar has been seen.
    Files.writeString(
        folder.resolve("run"),
        "{ until grep -q Reading screen; do seq 70000; sleep 0.1; done; }"
            + " | \"$IOTRAIL\" replay - --policy lru --size 1");
    String screen = shell("TERM=xterm script -qefc 'sh run' screen").succeeded().out();
    assertThat(screen).containsSubsequence("Reading", "\r\033[K-: ", "Hit ratio");
    assertThat(screen).containsPattern("(\n|\r\033\\[K)lru +0.0%\r\n");
  }

  private Outcome shell(String script) {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", script).directory(folder.toFile());
    builder.environment().put("IOTRAIL", Project.ROOT + "/cli/src/main/sh/iotrail");
    builder.environment().put("JAVA_HOME", Project.CHILD_JDK.toString());
    return Child.run(builder);
  }
}
