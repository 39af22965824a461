package dev.iotrail.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Paths, globs and lists on Hadoop's local file system. */
class TraceFinderIT {
  private final TraceFinder finder = new TraceFinder(new Configuration());

  @TempDir Path folder;

  @BeforeEach
  void writeTraces() throws IOException {
    for (String name : List.of("b/12:00.txt", "b/.12.txt", "a/1 %.txt", "a/[2].txt", "a/2.txt")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "1\n");
    }
  }

  @Test
  void aGlobFindsWhatAShellWould() {
    finder.add(folder + "/*/*.txt");
    assertThat(names()).containsExactly("a/1 %.txt", "a/2.txt", "a/[2].txt", "b/12:00.txt");
    assertThat(finder.errors()).isEmpty();
  }

  @Test
  void aNameThatExistsIsNoGlobAndCountsOnce() {
    finder.add(folder + "/a/[2].txt");
    finder.add("file://" + folder + "/a/[2].txt");
    assertThat(names()).containsExactly("a/[2].txt");
  }

  @Test
  void whatLeadsNowhereIsAnErrorAndStopsAMix() {
    List<String> bad = List.of(folder + "/c*/x", folder + "/a/2.txt/*", folder + "/[", "no:/such");
    bad.forEach(finder::add);
    finder.add(folder + "/a/2.txt");
    assertThat(finder.errors().keySet()).containsExactlyElementsOf(bad);
    assertThat(names()).containsExactly("a/2.txt");
    assertThat(finder.inputs(true)).isEmpty();
  }

  @Test
  void aListMayBeUtf16ButNotEmpty() throws IOException {
    String list = Files.writeString(folder.resolve("list"), "# none\n").toString();
    assertThatThrownBy(() -> finder.addListedIn(list)).hasMessageEndingWith("names no trace");
    Files.writeString(Path.of(list), " " + folder + "/b/1*\r\n", UTF_16);
    finder.addListedIn(list);
    assertThat(names()).containsExactly("b/12:00.txt");
  }

  private List<String> names() {
    return finder.inputs(false).stream().map(in -> in.name().replace(folder + "/", "")).toList();
  }
}
