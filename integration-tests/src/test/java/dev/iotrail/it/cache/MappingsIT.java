package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.iotrail.it.cache.program.Mapper;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.NativeLibrary;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file is not cached while it is mapped for writing, whoever mapped it. */
@Tag("agent")
class MappingsIT {
  @TempDir Path folder;

  @Test
  void aMappingInTheGlobalArenaOutlivesItsFirstSegment() {
    assumeTrue(Project.childJavaVersion() >= 22, "arenas came with Java 22");
    run(List.of(), "global-arena");
  }

  @Test
  void aLibraryMapsThroughTheJdksPrivateNative() {
    assertThat(run(List.of("-Xcheck:jni"), "map0").out()).isEqualTo("done\n");
  }

  @Test
  void chronicleBytesMapsTheFile() {
    run(List.of("-Dchronicle.analytics.disable=true"), "chronicle");
  }

  @Test
  void nativeCodeMapsTheFile() {
    run(List.of(), "native", NativeLibrary.build("mapping", folder));
  }

  private Outcome run(List<String> flags, Object... arguments) {
    List<String> opens =
        Stream.of(
                "java.lang",
                "java.lang.reflect",
                "java.io",
                "java.nio",
                "sun.nio.ch",
                "jdk.internal.misc",
                "jdk.internal.ref")
            .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
            .toList();
    List<String> all =
        Child.command(
            Cached.flags("cache=1m,jmx=true,revalidate=1h"),
            flags,
            opens,
            "--enable-native-access=ALL-UNNAMED");
    Outcome outcome =
        Cached.run(folder, Child.withLibraries(all, Mapper.class, arguments)).outcome();
    assertThat(outcome.err()).doesNotContain("iotrail: ", "dev.iotrail.alias");
    assertThat(outcome.out()).endsWith("done\n");
    return outcome;
  }
}
