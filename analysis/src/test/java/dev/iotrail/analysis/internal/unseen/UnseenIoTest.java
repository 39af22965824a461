package dev.iotrail.analysis.internal.unseen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every trace here saw one MiB read. */
class UnseenIoTest {
  private static final long MIB = 1 << 20;

  private final SyntheticTrace trace =
      new SyntheticTrace().warm().scan("a.App.run:1", "/d/a", 16, 65_536);

  /** The counts are in MiB. The flags are {@code children} and {@code streams}. */
  private static ProcessSample end(
      long read, long written, long deviceRead, long deviceWritten, String flags) {
    return new ProcessSample(
        1_000_000_000,
        0,
        read * MIB,
        written * MIB,
        deviceRead * MIB,
        deviceWritten * MIB,
        1L << 34,
        0,
        flags.contains("children"),
        flags.contains("streams"));
  }

  private static UnrecordedIo io(UnrecordedIo.Reason reason, String path, long reads, long bytes) {
    return new UnrecordedIo(reason, path, null, 0, reads, bytes, 0, 3000 * reads);
  }

  private List<String> large() {
    return trace.diagnose().blindSpots().large();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 0, none, nothing is missing",
    "1, 500, 0, 0, none, it prints much",
    "51, 50, 0, 0, none, it had a short-lived loopback socket",
    "500, 500, 0, 0, streams, it is a server",
    "500, 0, 90, 0, streams, it is a server on a cold JDK",
    "500, 500, 0, 0, children, a child filled a pipe"
  })
  void aGapWithoutEvidenceIsNotCalledFileIo(
      long read, long written, long deviceRead, long deviceWritten, String flags, String why) {
    trace.recorded(end(read, written, deviceRead, deviceWritten, flags));

    assertThat(trace.diagnose().blindSpots().all()).as(why).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 500, 0, 40, streams, native code wrote at least 40 MiB",
    "1, 40, 0, 40, children, native code or a child process wrote at least 40 MiB",
    "901, 0, 428, 0, streams, native code read at least 300 MiB",
    "41, 0, 0, 0, none, read 40 MiB more"
  })
  void aGapWithEvidenceIs(
      long read, long written, long deviceRead, long deviceWritten, String flags, String said) {
    trace.recorded(end(read, written, deviceRead, deviceWritten, flags));

    assertThat(large()).singleElement().asString().contains(said, "iotrail record --jni");
    assertThat(large().get(0).contains("record --native")).isEqualTo(flags.equals("children"));
  }

  @Test
  void aNativeFileIsNamedAndLeadsOnlyIfMuchWasMoved() {
    UnrecordedIo file = io(UnrecordedIo.Reason.NATIVE_FILE, "/d/db", 0, 0);
    trace.recorded(end(1, 0, 0, 0, "none"), file);
    assertThat(large()).isEmpty();
    assertThat(trace.diagnose().blindSpots().others()).singleElement().asString().contains("/d/db");

    trace.recorded(end(30, 0, 0, 0, "streams"), file);
    assertThat(large())
        .singleElement()
        .asString()
        .contains("Native code used /d/db", "up to 30 MiB read", "sockets");
  }

  @Test
  void nativeCodeIsSaidToDoMostOfTheIoWhereThatIsCertain() {
    trace.recorded(end(30, 0, 0, 0, "none"), io(UnrecordedIo.Reason.NATIVE_FILE, "/d/db", 0, 0));

    assertThat(large())
        .singleElement()
        .asString()
        .startsWith("Native code did most of the I/O, on /d/db.")
        .endsWith("'iotrail record --jni' records it.");
  }

  @Test
  void whatARecordedChildDidIsNotMissingFromItsParent() {
    trace.add(TraceOp.WRITE, "a.Test.run:1", "/d/b", 0, 50 * MIB);
    trace.recorded(end(1, 50, 0, 50, "children")).recorded(end(0, 50, 0, 50, "none"));

    assertThat(large()).isEmpty();
  }

  @Test
  void classLoadingLeadsOnlyWhenThereIsMuch() {
    trace.recorded(
        end(3, 0, 0, 0, "none"),
        io(UnrecordedIo.Reason.CLASS_LOADING, "/lib/a.jar", 1500, 2 * MIB));
    assertThat(trace.diagnose().blindSpots().all()).isEmpty();

    trace.recorded(
        end(8, 0, 0, 0, "none"),
        io(UnrecordedIo.Reason.CLASS_LOADING, "/lib/b.jar", 8000, 8 * MIB));
    assertThat(large())
        .singleElement()
        .asString()
        .contains("10 MiB in 9,500 reads", "b.jar, a.jar", "--include /");
    assertThat(trace.diagnose().memory().text()).contains("the reads that were seen");
  }

  @Test
  void excludedFilesAndUnwatchedMappingsLead() {
    trace.recorded(
        end(21, 0, 60, 0, "none"),
        io(UnrecordedIo.Reason.EXCLUDED, "", 0, 20 * MIB),
        io(UnrecordedIo.Reason.UNWATCHED_MAPPING, "/d/queue", 0, 60 * MIB));

    assertThat(large())
        .satisfiesExactly(
            mapped -> assertThat(mapped).contains("60 MiB", "/d/queue", "Unsafe"),
            excluded -> assertThat(excluded).contains("20 MiB was read"));
  }
}
