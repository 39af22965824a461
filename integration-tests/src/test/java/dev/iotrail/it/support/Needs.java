package dev.iotrail.it.support;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.iotrail.trace.internal.AgentJar;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What a test needs beyond a JDK and Maven. Without it the test is skipped, but fails in CI. */
public final class Needs {
  private Needs() {}

  public static void that(boolean present, String what) {
    if (present) {
      return;
    }
    if (System.getenv("CI") != null) {
      fail("CI must provide " + what);
    }
    abort("needs " + what);
  }

  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    that(found.isPresent(), name + " on the PATH");
    return found.orElseThrow();
  }

  /** What {@code native=true} needs. */
  public static void agentsCLibrary() {
    try {
      that(
          AgentJar.nativeLibrary(Project.AGENT_JAR.toFile()) != null,
          "an agent that was built with a C compiler, on x86-64");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A file of outside reference data, which is kept beside the checkout and not in it. Tag the test
   * {@code reference}.
   */
  public static Path reference(String name) {
    Path file = Project.ROOT.resolveSibling("shared/reference").resolve(name);
    that(Files.exists(file), "the reference file " + name);
    return file;
  }
}
