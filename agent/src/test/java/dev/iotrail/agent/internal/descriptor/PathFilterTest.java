package dev.iotrail.agent.internal.descriptor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathFilterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /data            | /data/a/b        | true
          /data/           | /data/a          | true
          /data            | /database        | false
          /data/./x/../a   | /data/a          | true
          /                | /a               | true
          /                | /proc/1/stat     | false
          /data/*.db       | /data/a.db       | true
          /data/*.db       | /data/x/a.db     | false
          /data/*.db       | /data/aXdb       | false
          /data/**/*.db    | /data/a.db       | true
          /data/**/*.db    | /data/x/y/a.db   | true
          /data/**.db      | /data/x/a.db     | true
          /data/part-?/    | /data/part-1/a   | true
          /*/a             | /data/a          | true
          *.db             | /any/where/a.db  | true
          **/index/*       | /x/index/a       | true
          /d/*.{tim,doc}   | /d/_0.doc        | true
          /d/*.{tim,doc}   | /d/_0.pos        | false
          /d/[a-c][!0-9]   | /d/bx            | true
          /d/[a-c][!0-9]   | /d/b1            | false
          /d/a[!x]b        | /d/a/b           | false
          /d/[old]/a       | /d/[old]/a       | true
          /d+(1)/*é$       | /d+(1)/café$     | true
          """)
  void matches(String include, String path, boolean accepted) {
    assertThat(including(include).accepts(path, path)).isEqualTo(accepted);
  }

  @Test
  void relativePatternsStartAtTheWorkingFolder() {
    String path = Path.of("logs/a.log").toAbsolutePath().toString();
    assertThat(including("logs/*.log").accepts(path, path)).isTrue();
    assertThat(including("logs/*.log").accepts("/logs/a.log", "/logs/a.log")).isFalse();
  }

  @Test
  void linkInAPatternStandsForItsTarget(@TempDir Path folder) throws IOException {
    Path real = Files.createDirectory(folder.resolve("real")).toRealPath();
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    String file = real + "/not-yet/a";
    assertThat(including(link + "/not-yet").accepts(file, file)).isTrue();
    assertThat(including(link + "/*/a").accepts(file, file)).isTrue();
  }

  @Test
  void eitherNameCanExclude() {
    PathFilter filter =
        PathFilter.of(List.of("/d"), List.of("/secret"), List.of(Path.of("/d/out")));
    assertThat(filter.accepts("/other/a", "/d/link")).isTrue();
    assertThat(filter.accepts("/secret/a", "/d/link")).isFalse();
    assertThat(filter.accepts("/d/a", "/secret/link")).isFalse();
    assertThat(filter.accepts("/d/out/a", "/d/out/a")).isFalse();
  }

  @Test
  void malformedGlobIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> including("/d/[a"))
        .withMessage("include=/d/[a is not a glob: a [ is not closed");
  }

  private static PathFilter including(String pattern) {
    return PathFilter.of(List.of(pattern), List.of(), List.of());
  }
}
