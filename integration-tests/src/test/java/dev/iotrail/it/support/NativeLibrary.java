package dev.iotrail.it.support;

import java.nio.file.Path;
import java.util.List;

/** Compiles one of the tests' C files. */
public final class NativeLibrary {
  private NativeLibrary() {}

  public static Path build(String name, Path folder, String... flags) {
    Path library = folder.resolve("lib" + name + ".so");
    Path headers = Path.of(System.getProperty("java.home"), "include");
    Child.run(
            folder,
            Child.command(
                List.of(
                    Needs.program("gcc"), "-shared", "-fPIC", "-Wall", "-Werror", "-o", library),
                List.of(flags),
                List.of("-I" + headers, "-I" + headers.resolve("linux")),
                Project.ROOT.resolve("integration-tests/src/test/c/" + name + ".c")))
        .succeeded();
    return library;
  }
}
