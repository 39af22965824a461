package dev.iotrail.it.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Project;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The last release's public API, built from its commit, since no Maven repository has it.
 *
 * @param tree its files
 * @param jars those of policies and trace-format, named so that Java derives their module names
 */
record LastRelease(Path tree, List<Path> jars) {
  private static final String COMMIT = System.getProperty("last.release");

  static LastRelease build(Path folder) throws IOException {
    Path archive = folder.resolve("release.zip");
    List<String> export =
        Child.command(
            Needs.program("git"), "--git-dir=.git", "archive", "--output", archive, COMMIT);
    Needs.that(
        Child.run(Project.ROOT, export).status() == 0,
        "a clone that has the last release's commit, " + COMMIT);
    Path tree = Files.createDirectory(folder.resolve("tree"));
    Path jar = Path.of(System.getProperty("java.home"), "bin", "jar");
    Child.run(tree, Child.command(jar, "--extract", "--file", archive)).succeeded();
    return new LastRelease(
        tree, List.of(jar(tree, "policies", "policies"), jar(tree, "trace-format", "trace")));
  }

  /** Runs one of the JDK's tools in this process. */
  static void tool(String name, Object... arguments) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    String[] words = Child.command(arguments).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(out, out, words))
        .as("%s", said)
        .isZero();
  }

  static String path(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Compiles the public package, and whatever that uses. */
  private static Path jar(Path tree, String module, String api) throws IOException {
    Path sources = tree.resolve(module + "/src/main/java");
    Path classes = tree.resolve(module + "/classes");
    try (Stream<Path> files = Files.list(sources.resolve("dev/iotrail/" + api))) {
      tool(
          "javac",
          "--release",
          17,
          "-proc:none",
          "-encoding",
          "UTF-8",
          "-Xprefer:source",
          "-cp",
          System.getProperty("java.class.path"),
          "-sourcepath",
          sources,
          "-d",
          classes,
          files.filter(Files::isRegularFile).toList());
    }
    Path jar = tree.resolve("iotrail-" + module + ".jar");
    tool("jar", "--create", "--file", jar, "-C", classes, ".");
    return jar;
  }
}
