package dev.iotrail.internal.workload;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Incremental builds of Lucene's sources by javac: a few files at a time, against the rest. */
final class JavacWorkload implements Workload {
  private static final String KNOWN_CLASS = "/org/apache/lucene/index/IndexWriter";
  private static final int FILES_A_BUILD = 6;

  @Override
  public void prepare(Path folder, int scale) throws IOException, URISyntaxException {
    unpack(KNOWN_CLASS + ".java", folder.resolve("src"));
    unpack(KNOWN_CLASS + ".class", folder.resolve("classes"));
  }

  @Override
  public long run(Path folder, int scale) throws IOException {
    List<Path> sources = filesUnder(folder.resolve("src"), ".java");
    Path classes = folder.resolve("classes");
    Random random = new Random(5);
    long checksum = 0;
    for (int build = 0; build < 6 * scale; build++) {
      int first = random.nextInt(sources.size() - FILES_A_BUILD);
      List<Path> changed = sources.subList(first, first + FILES_A_BUILD);
      compile(changed, classes);
      // Only this build's own output, since reading every class would drown javac's I/O.
      for (Path source : changed) {
        String name = folder.resolve("src").relativize(source).toString();
        Path compiled = classes.resolve(name.replace(".java", ".class"));
        if (Files.exists(compiled)) {
          checksum = checksum * 31 + Arrays.hashCode(Files.readAllBytes(compiled));
        }
      }
    }
    return checksum;
  }

  private static void compile(List<Path> sources, Path classes) {
    String target = classes.toString();
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", target, "-d", target));
    sources.forEach(source -> arguments.add(source.toString()));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] line = arguments.toArray(String[]::new);
    if (ToolProvider.getSystemJavaCompiler().run(null, messages, messages, line) != 0) {
      throw new IllegalStateException(messages.toString(StandardCharsets.UTF_8));
    }
  }

  /** Unpacks the packages of the jar on the class path that holds {@code resource}. */
  private static void unpack(String resource, Path target) throws IOException, URISyntaxException {
    URL entry = Objects.requireNonNull(JavacWorkload.class.getResource(resource), resource);
    Path jar = Path.of(((JarURLConnection) entry.openConnection()).getJarFileURL().toURI());
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      String suffix = resource.substring(resource.lastIndexOf('.'));
      for (Path file : filesUnder(zip.getPath("org"), suffix)) {
        Path copy = target.resolve(file.toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  private static List<Path> filesUnder(Path folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }
}
