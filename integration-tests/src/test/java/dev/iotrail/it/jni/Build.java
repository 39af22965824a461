package dev.iotrail.it.jni;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.NativeLibrary;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Project;
import dev.iotrail.trace.internal.AgentJar;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * An agent, and the tests' libraries.
 *
 * @param launcher what goes before {@code java}
 */
record Build(Path agent, List<Path> libraries, List<String> launcher) {
  static Build asShipped(Path folder) {
    Needs.agentsCLibrary();
    return new Build(Project.AGENT_JAR, libraries(folder), List.of());
  }

  /**
   * With the agent's library compiled again, for AddressSanitizer and UndefinedBehaviorSanitizer.
   */
  static Build sanitized(Path folder) throws IOException {
    Needs.agentsCLibrary();
    Path gcc = Needs.program("gcc");
    String runtime =
        Child.run(folder, Child.command(gcc, "-print-file-name=libasan.so")).out().strip();
    Needs.that(Files.exists(Path.of(runtime)), "gcc's libasan");
    Path library = folder.resolve("libiotrail.so");
    Child.run(
            folder,
            Child.command(
                List.of("env", "CC=" + gcc, "sh", Project.ROOT.resolve("agent/src/main/c/build")),
                List.of(System.getProperty("java.home"), library),
                List.of("-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")))
        .succeeded();
    // The JVM uses SIGSEGV itself, and frees little at exit.
    String options = "ASAN_OPTIONS=handle_segv=0:detect_leaks=0:use_sigaltstack=0";
    return new Build(
        agentWith(folder, library),
        libraries(folder),
        List.of("env", "LD_PRELOAD=" + runtime, options));
  }

  /** A copy of the agent with another C library, or with none. */
  static Path agentWith(Path folder, Path library) throws IOException {
    Path jar = Files.copy(Project.AGENT_JAR, folder.resolve("iotrail-agent.jar"));
    try (FileSystem content = FileSystems.newFileSystem(jar)) {
      Path entry = content.getPath(AgentJar.NATIVE_LIBRARY);
      if (library == null) {
        Files.deleteIfExists(entry);
      } else {
        Files.copy(library, entry, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return jar;
  }

  /** The command line, with this agent. */
  static List<String> iotrail(Path agent, Object... arguments) {
    return Child.iotrailCommand(arguments).stream()
        .map(word -> word.replace(Project.AGENT_JAR.toString(), agent.toString()))
        .toList();
  }

  /** One is bound lazily, and the others at once into pages that are then read-only. */
  private static List<Path> libraries(Path folder) {
    return List.of(
        NativeLibrary.build("calls", folder, "-O1", "-Wl,-z,lazy"),
        NativeLibrary.build("hazards", folder, "-O1", "-fno-plt", "-Wl,-z,now,-z,relro"),
        NativeLibrary.build("plugin", folder, "-Wl,-z,now,-z,relro"));
  }
}
