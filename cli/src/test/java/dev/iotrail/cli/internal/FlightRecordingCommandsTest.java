package dev.iotrail.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import jdk.jfr.Recording;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No command makes up what a JFR recording does not hold. */
class FlightRecordingCommandsTest {
  @TempDir static Path folder;

  private static String recording;

  @BeforeAll
  static void recordThreeReads() throws IOException {
    Path data = Files.write(folder.resolve("data"), new byte[30_000]);
    Path file = folder.resolve("run.jfr");
    try (Recording jfr = new Recording();
        RandomAccessFile in = new RandomAccessFile(data.toFile(), "r")) {
      jfr.enable("jdk.FileRead").withThreshold(Duration.ZERO).with("throttle", "off");
      jfr.start();
      for (int i = 0; i < 3; i++) {
        in.readFully(new byte[10_000]);
      }
      jfr.stop();
      jfr.dump(file);
    }
    recording = file.toString();
  }

  @Test
  void infoClaimsNothingOfBlocksOrOfTheRunsLength() {
    assertThat(Run.of("info", recording).out().replaceAll("\\s+", " "))
        .contains("The calls that JFR kept took", "The trace cannot say: it has no offsets")
        .doesNotContain("distinct blocks", "of the run", "No cache would help");
  }

  @Test
  void theReportItselfNamesBothLimits() throws IOException {
    Path page = folder.resolve("report.html");
    assertThat(Run.of("report", recording, "--output", page.toString()).status()).isZero();
    assertThat(Files.readString(page)).contains("has no offsets", "may also have a threshold");
  }

  @Test
  void anotherTraceWithoutBlocksIsNotTakenForOne() throws IOException {
    Path syncs = Run.trace(folder, "op,offset,length,duration_ns sync,0,0,5000");
    assertThat(Run.of("info", syncs.toString()).out()).contains("1 sync").doesNotContain("JFR");
  }

  @Test
  void anExportHasNoOffsetsToReplay() throws IOException {
    String csv = Run.of("export", recording, "--format", "csv").out();
    assertThat(csv).contains(",,10000,");
    Run replay = Run.replay("", Files.writeString(folder.resolve("export.csv"), csv));
    assertThat(replay.err()).contains("field offset: it is missing");
  }
}
