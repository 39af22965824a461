package dev.iotrail.trace.internal.input;

import static dev.iotrail.trace.internal.Traces.assertRefused;
import static dev.iotrail.trace.internal.Traces.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.InputFuzzer;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.Traces.Read;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import jdk.jfr.Recording;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recordings that this JVM's own JFR makes. */
class FlightRecordingTest {
  @TempDir Path folder;

  @Test
  void callsHaveTheirFileBytesAndStackButNoOffset() throws IOException {
    Path file = record(Duration.ZERO);
    Read trace = read(file);
    String data = folder.resolve("data").toString();
    List<IoEvent> calls =
        trace.events().stream().filter(e -> e.file().path().equals(data)).toList();
    assertThat(calls)
        .extracting(e -> e.op() + " " + e.length())
        .containsExactly("WRITE 300", "SYNC 0", "READ 100", "READ 100");
    assertThat(calls.get(2).context())
        .isSameAs(calls.get(3).context())
        .isNotEqualTo(calls.get(0).context());
    assertThat(calls.get(0).context().frames()).extracting(Frame::method).contains("record");
    assertThat(calls.get(0).thread().name()).isEqualTo(Thread.currentThread().getName());
    assertThat(trace.facts().hasOffsets()).isFalse();
    assertThat(String.join("\n", trace.facts().warnings())).contains("no offsets", "no threshold");

    byte[] bytes = Files.readAllBytes(file);
    assertRefused(Arrays.copyOf(bytes, bytes.length / 2), "damaged, cut short");
  }

  @Test
  void aThresholdThatLeftNothingIsNamed() throws IOException {
    assertRefused(
        Files.readAllBytes(record(Duration.ofHours(1))),
        "no reads or writes",
        "reads and syncs and writes quicker than its threshold of");
  }

  /** Coverage does not guide a fuzzer through the JDK's parser, so bytes are changed at random. */
  @Tag("slow")
  @Test
  void aDamagedRecordingIsReadOrRefused() throws IOException {
    byte[] whole = Files.readAllBytes(record(Duration.ZERO));
    Random random = new Random(1);
    for (long run = 0; run < 100 * Long.getLong("fuzz.times", 1); run++) {
      byte[] damaged = whole.clone();
      // The chunk's header and the events are a small part of the file, and come first.
      int reach = Math.min(whole.length, 64 << random.nextInt(12));
      damaged[random.nextInt(reach)] = (byte) random.nextInt();
      InputFuzzer.fuzzerTestOneInput(damaged);
    }
  }

  private Path record(Duration threshold) throws IOException {
    try (Recording recording = new Recording()) {
      for (String event : List.of("jdk.FileRead", "jdk.FileWrite", "jdk.FileForce")) {
        recording.enable(event).withThreshold(threshold).withStackTrace().with("throttle", "off");
      }
      recording.enable("jdk.ActiveSetting");
      recording.start();
      try (RandomAccessFile data = new RandomAccessFile(folder.resolve("data").toFile(), "rw")) {
        data.write(new byte[300]);
        data.getChannel().force(true);
        data.seek(50);
        for (int i = 0; i < 2; i++) {
          data.readFully(new byte[100]);
        }
      }
      recording.stop();
      Path file = folder.resolve("recording.jfr");
      recording.dump(file);
      return file;
    }
  }
}
