package dev.iotrail.it.hook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.iotrail.it.hook.program.Routes;
import dev.iotrail.it.hook.program.Versions;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Project;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.Version;
import dev.iotrail.trace.internal.queue.RunFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way of finding call sites names the right one, and the trace says which was in use. */
@Tag("agent")
class StackModesIT {
  private static final boolean WALK_IS_TESTED =
      System.getProperty("os.arch").equals("amd64")
          && List.of(17, 21, 25).contains(Project.childJavaVersion());

  @TempDir static Path folder;
  @TempDir Path trace;

  @BeforeAll
  static void compileVersions() throws IOException {
    Files.write(folder.resolve("data"), new byte[100]);
    Path versions = Files.createDirectory(folder.resolve("versions"));
    for (int version = 1; version <= Versions.COUNT; version++) {
      String source =
          "public class Reader implements java.util.function.Consumer<java.io.RandomAccessFile> {"
              + "\n".repeat(version - 1)
              + "public void accept(java.io.RandomAccessFile file) {"
              + " try { file.read(); } catch (java.io.IOException e) { throw new Error(e); } } }";
      Path file = Files.writeString(versions.resolve("Reader.java"), source);
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, "--release", "17", file.toString()))
          .isZero();
      Files.move(versions.resolve("Reader.class"), versions.resolve(version + ".class"));
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Versions.class.getName());
    manifest.getMainAttributes().putValue("Can-Redefine-Classes", "true");
    new JarOutputStream(Files.newOutputStream(folder.resolve("versions.jar")), manifest).close();
  }

  @ParameterizedTest
  @CsvSource({
    "unload, -XX:+UseG1GC",
    "unload, -XX:+UseSerialGC",
    "unload, -XX:+UseZGC",
    "redefine, -XX:+UseG1GC",
    "redefine, -XX:+UseSerialGC"
  })
  void reusedAddressesNeverNameAnEarlierCallSite(String how, String collector) throws IOException {
    List<Event> reads =
        record("", List.of(collector, "-javaagent:versions.jar"), Versions.class, how);

    assertThat(reads)
        .filteredOn(read -> read.offset() > 0)
        .hasSize(Versions.COUNT * Versions.READS)
        .allSatisfy(
            read -> assertThat(read.context().frames().get(1).line()).isEqualTo(read.offset()));
    assertThat(properties()).containsEntry("stacks", WALK_IS_TESTED ? "native" : "backtrace");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-XX:+UseG1GC",
        "-XX:+UseParallelGC",
        "-XX:+UseZGC",
        "-XX:+UseShenandoahGC",
        "-XX:TieredStopAtLevel=1",
        "-XX:-TieredCompilation",
        "-Xint"
      })
  void theNativeWalkStaysOn(String flag) throws IOException {
    assumeTrue(WALK_IS_TESTED, "this JVM takes backtraces");
    Needs.that(starts(List.of(flag)), "a JVM with " + flag);

    assertEachReadNamesItsRoute(record("", List.of(flag, "-Xmx64m"), Routes.class));

    assertThat(properties()).containsEntry("stacks", "native").doesNotContainKey("stacks_fallback");
    assertThat(Long.parseLong(properties().get("native_stack_hits")))
        .isGreaterThan(Routes.READS * 8 / 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"backtrace", "walker"})
  void aSlowerModeNeverLoadsAFasterOne(String mode) throws IOException {
    Path log = trace.resolve("classes.log");
    assertEachReadNamesItsRoute(
        record(",stacks=" + mode, List.of("-Xlog:class+init:file=" + log), Routes.class));

    assertThat(properties())
        .containsEntry("stacks", mode)
        .containsEntry("agent_version", Version.full())
        .doesNotContainKey("stacks_fallback");
    assertThat(properties().get("java_version"))
        .startsWith(Integer.toString(Project.childJavaVersion()));
    assertThat(Files.readString(log)).doesNotContain("context/NativeStack'", "context/VmTables");
    assertThat(Files.readString(log).contains("context/Backtrace"))
        .isEqualTo(mode.equals("backtrace"));
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:-StackTraceInThrowable, walker, backtraces are off",
    "-XX:+EnableJVMCI, backtrace, JVMCI"
  })
  void theTraceSaysWhyItFellBack(String flag, String mode, String reason) throws IOException {
    List<String> flags = List.of("-XX:+UnlockExperimentalVMOptions", flag);
    assumeTrue(WALK_IS_TESTED && starts(flags), "this JVM has no " + flag);

    record("", flags, Versions.class, "unload");

    assertThat(properties()).containsEntry("stacks", mode);
    assertThat(properties().get("stacks_fallback")).contains(reason);
  }

  private static void assertEachReadNamesItsRoute(List<Event> reads) {
    assertThat(reads).hasSize(Routes.READS);
    for (Event read : reads) {
      int route = 0;
      for (Frame frame : read.context().frames()) {
        if (frame.method().equals("left") || frame.method().equals("right")) {
          route = 2 * route + (frame.method().equals("right") ? 1 : 0);
        }
      }
      assertThat(route).isEqualTo(read.offset());
    }
  }

  private static boolean starts(List<String> flags) {
    return Child.run(folder, Child.command(Project.JAVA, flags, "-version")).status() == 0;
  }

  private List<Event> record(String options, List<String> flags, Class<?> main, Object... arguments)
      throws IOException {
    List<String> all = Child.command(Child.agent("include=data,output=" + trace + options), flags);
    Child.run(folder, Child.java(all, main, arguments)).succeeded();
    return Recording.read(trace).of(Op.READ);
  }

  private Map<String, String> properties() throws IOException {
    try (EventSource source = RunFolders.open(trace)) {
      IoEvent event = source.next();
      while (event != null) {
        event = source.next();
      }
      return source.facts().recordings().get(0).properties();
    }
  }
}
