package dev.iotrail.it.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.hook.program.FileOpener;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Project;
import dev.iotrail.trace.Op;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("agent")
class FilterIT {
  private Path root;

  @BeforeEach
  void createFiles(@TempDir Path temporary) throws IOException {
    root = temporary.toRealPath();
    for (String name : List.of("db/a", "db/b.log", "db2/c", "far/d", "far/e", "x/y/f.idx")) {
      Files.createDirectories(root.resolve(name).getParent());
      Files.writeString(root.resolve(name), "text");
    }
    Files.createSymbolicLink(root.resolve("db/link"), root.resolve("far/d"));
    Files.createDirectory(root.resolve("lib"));
    for (String name : List.of("lib/code.jar", "lib/data.jar")) {
      try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(root.resolve(name)))) {
        jar.putNextEntry(new ZipEntry("entry"));
      }
    }
  }

  @Test
  void byDefaultLeavesOutTheJdkAndClassLoading() throws IOException {
    String release = Project.CHILD_JDK.resolve("release").toString();
    assertThat(opened("", "db/a", release, "/proc/self/status"))
        .containsExactly("db/a", "lib/data.jar");
  }

  @Test
  void includesAndExcludesFollowFoldersGlobsAndLinks() throws IOException {
    String options = ",include=db,include=*.idx,include=lib/code.jar,exclude=**/*.log";
    assertThat(opened(options, "db/a", "db/b.log", "db2/c", "db/link", "far/e", "x/y/f.idx"))
        .containsExactly("db/a", "far/d", "x/y/f.idx", "lib/code.jar");
  }

  private List<String> opened(String options, Object... files) throws IOException {
    List<String> flags = List.of(Child.agent("output=trace" + options));
    Child.run(root, Child.java(flags, FileOpener.class, files)).succeeded();
    return Recording.read(root.resolve("trace")).of(Op.OPEN).stream()
        .map(event -> root.relativize(Path.of(event.file().path())).toString())
        .distinct()
        .toList();
  }
}
