package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.host.program.Surroundings;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Neither the host nor the agent sees the other. */
class IsolationIT extends HostTest {
  private static final String SMALL_HEAP = "-Xmx32m";

  @Test
  void theHostSeesTheSameJvmWithAndWithoutTheAgent() throws IOException {
    Files.writeString(folder.resolve("system.properties"), "planted=yes\n");
    Outcome plain = run(List.of(SMALL_HEAP), Surroundings.class).succeeded();
    Outcome traced =
        run(List.of(AGENT, SMALL_HEAP, "-Xlog:class+load:file=classes.log"), Surroundings.class);

    assertSilent(traced);
    assertThat(traced.out()).isEqualTo(plain.out()).contains("log manager OwnLogManager");
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .anyMatch(line -> line.contains(" net.openhft."))
        .noneMatch(
            line -> line.contains(" javax.management.") || line.contains(" java.lang.management."))
        .noneMatch(line -> line.contains(" java.security.SecureRandom "));
    recorded().isWholeWith(Reads.MANY);
  }

  @Test
  void theHostKeepsItsOwnVersionsOfOurLibraries() throws IOException {
    Path classes = compileLookalikes();
    for (String flag : List.of("-Dunused", "-Xbootclasspath/a:" + classes)) {
      Path trace = Files.createTempDirectory(folder, "trace");
      String classPath = classes + File.pathSeparator + Child.classPath(Surroundings.class);
      String agent = Child.agent("output=" + trace);
      List<String> command =
          Child.command(
              Project.JAVA,
              flag,
              SMALL_HEAP,
              agent,
              "-cp",
              classPath,
              Surroundings.class.getName());
      Outcome outcome = Child.run(folder, command);
      assertSilent(outcome);
      for (String name : Surroundings.LIBRARY_CLASSES) {
        assertThat(outcome.out()).contains(name + " is the host's");
      }
      Recorded.in(trace).isWholeWith(Reads.MANY);
    }
  }

  @Test
  void theJarShowsTheHostOnlyItsBootClasses() throws IOException {
    try (JarFile jar = new JarFile(Project.AGENT_JAR.toFile())) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
          .allMatch(
              Pattern.compile(
                      "META-INF/MANIFEST\\.MF|META-INF/iotrail/.*"
                          + "|dev/iotrail/agent/internal/boot/[\\w$]+\\.class")
                  .asMatchPredicate());
      assertThat(jar.getManifest().getMainAttributes().keySet())
          .map(Object::toString)
          .doesNotContain("Class-Path", "Boot-Class-Path");
    }
  }

  @Test
  void theJarHoldsNoAnalyticsAndNoNativeCode() throws IOException {
    List<String> names = new ArrayList<>();
    try (JarFile jar = new JarFile(Project.AGENT_JAR.toFile())) {
      for (JarEntry nested :
          jar.stream().filter(entry -> entry.getName().endsWith(".jar")).toList()) {
        assertThat(nested.getMethod()).as("read in place").isEqualTo(ZipEntry.STORED);
        try (ZipInputStream in = new ZipInputStream(jar.getInputStream(nested))) {
          for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
            names.add(entry.getName());
          }
        }
      }
    }
    assertThat(names)
        .contains("net/openhft/chronicle/queue/ChronicleQueue.class", "META-INF/LICENSE.txt")
        .noneMatch(name -> name.startsWith("net/openhft/chronicle/analytics/"))
        .noneMatch(name -> name.matches(".*\\.(so|dll|jnilib|dylib)"));
  }

  /** Classes with our libraries' names and none of their methods. */
  private Path compileLookalikes() throws IOException {
    Path classes = folder.resolve("lookalikes");
    List<String> arguments = new ArrayList<>(List.of("-d", classes.toString()));
    for (String name : Surroundings.LIBRARY_CLASSES) {
      int dot = name.lastIndexOf('.');
      String simple = name.substring(dot + 1);
      String source =
          "package %s; public class %s { public static String OWNER = \"the host's\"; }"
              .formatted(name.substring(0, dot), simple);
      arguments.add(Files.writeString(folder.resolve(simple + ".java"), source).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return classes;
  }
}
