package dev.iotrail.it.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.sources.program.Queries;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.NativeLibrary;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.UnrecordedIo;
import dev.iotrail.trace.internal.UnrecordedIo.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a trace has no events for, it still counts. */
@Tag("agent")
class UnrecordedIT {
  private static final int EXCLUDED_BYTES = 3_000_000;

  @TempDir Path folder;

  @BeforeEach
  void createData() throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    Files.writeString(data.resolve("file"), "text");
    Files.write(folder.resolve("excluded"), new byte[EXCLUDED_BYTES]);
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(data.resolve("library.jar")))) {
      jar.putNextEntry(new JarEntry("resource"));
    }
  }

  @Test
  void aJarThatLoadersOpenAgainAndAgainIsCountedAtItsCallSite() {
    WholeTrace trace = run("jar");

    List<UnrecordedIo> jar =
        of(trace, Reason.CLASS_LOADING).stream()
            .filter(io -> io.path().endsWith("/library.jar"))
            .toList();
    assertThat(jar).extracting(UnrecordedIo::opens).containsExactly(1L, 59L);
    assertThat(jar.get(1).context().frames())
        .extracting(Frame::method)
        .contains("readThroughANewLoader");
    assertThat(jar.get(1).bytesRead()).isEqualTo(59 * jar.get(0).bytesRead()).isPositive();
    assertThat(trace.of(TraceOp.OPEN)).extracting(WholeTrace::caller).containsExactly("reopenJar");
    assertThat(of(trace, Reason.NATIVE_FILE)).isEmpty();
  }

  @Test
  void excludedBytesAreCountedAndAreInTheProcesssTotal() {
    WholeTrace trace = run("jar");
    assertThat(of(trace, Reason.EXCLUDED))
        .extracting(UnrecordedIo::bytesRead)
        .containsExactly((long) EXCLUDED_BYTES);
    assertThat(trace.lastSample().bytesRead()).isBetween(3_000_000L, 3_500_000L);
    assertThat(trace.lastSample().memoryLimit())
        .isGreaterThan(trace.lastSample().anonymousMemory());
    assertThat(trace.lastSample().hasStreams()).isFalse();
  }

  @Test
  void aFileThatOnlyNativeCodeHasOpenIsNamed() {
    WholeTrace trace = run("native", NativeLibrary.build("unseen", folder));
    assertThat(of(trace, Reason.NATIVE_FILE))
        .singleElement()
        .matches(io -> io.path().endsWith("/data/file"));
  }

  private WholeTrace run(Object... arguments) {
    List<String> flags = List.of(Child.agent("output=trace,exclude=excluded"));
    Child.run(folder, Child.java(flags, Queries.class, arguments)).succeeded();
    return WholeTrace.read(folder.resolve("trace"));
  }

  private static List<UnrecordedIo> of(WholeTrace trace, Reason reason) {
    return trace.run().unrecorded().stream().filter(io -> io.reason() == reason).toList();
  }
}
