package dev.iotrail.it.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.it.sources.program.ColdReads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.PageCache;
import dev.iotrail.it.support.RepeatedIfReclaimed;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes that each event made the device read, against Linux's count for the process. */
@Tag("agent")
@ExtendWith(RepeatedIfReclaimed.class)
class DeviceIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "scan, 0",
    "scan, 24",
    "large, 0",
    "random, 0",
    "random, 24",
    "mapped, 0",
    "mapped, 24"
  })
  void aColdReaderBesideAWarmOneIsChargedWithWhatTheDeviceRead(String way, int warmMebibytes)
      throws IOException {
    PageCache.needsDisk(folder);
    createFiles(folder);
    PageCache.drop(folder.resolve("first"), warmMebibytes);

    long linux = run(way, folder);

    List<IoEvent> reads = reads();
    assertThat(linux).isGreaterThan(4 << 20);
    assertThat(deviceBytes(reads, "")).isCloseTo(linux, withinPercentage(5));
    assertThat(deviceBytes(reads, "first")).isGreaterThan(linux * 95 / 100);
    assertThat(WholeTrace.read(folder.resolve("trace")).lastSample().deviceBytesRead())
        .isGreaterThan(linux * 95 / 100);
  }

  @Test
  void warmReadsAreChargedNothing() throws IOException {
    PageCache.needsDisk(folder);
    createFiles(folder);
    long linux = run("random", folder);
    assertThat(reads()).hasSize(6000).noneMatch(read -> read.deviceBytes() == TraceEvent.UNKNOWN);
    // Linux may have had to read a part of the JDK, but no more is charged than it counted.
    assertThat(deviceBytes(reads(), "")).isLessThanOrEqualTo(linux);
  }

  @Test
  void onTmpfsTheyAreUnknown() throws IOException {
    Path memory = Path.of("/dev/shm");
    Needs.that(Files.isWritable(memory), "a writable " + memory);
    Path files = Files.createTempDirectory(memory, "iotrail-test");
    try {
      createFiles(files);
      run("random", files);
    } finally {
      for (String name : List.of("first", "second", "")) {
        Files.deleteIfExists(files.resolve(name));
      }
    }
    assertThat(reads()).hasSize(6000).allMatch(read -> read.deviceBytes() == TraceEvent.UNKNOWN);
  }

  private static void createFiles(Path files) throws IOException {
    PageCache.writeFile(files.resolve("first"), ColdReads.BYTES);
    PageCache.writeFile(files.resolve("second"), 1 << 16);
  }

  private long run(String way, Path files) {
    List<String> flags = List.of(Child.agent("output=trace"));
    return Long.parseLong(
        Child.run(folder, Child.java(flags, ColdReads.class, way, files))
            .succeeded()
            .out()
            .strip());
  }

  private List<IoEvent> reads() {
    return WholeTrace.read(folder.resolve("trace")).of(TraceOp.READ, TraceOp.MAP_READ);
  }

  private static long deviceBytes(List<IoEvent> reads, String name) {
    return reads.stream()
        .filter(read -> read.file().path().endsWith(name))
        .mapToLong(read -> Math.max(0, read.deviceBytes()))
        .sum();
  }
}
