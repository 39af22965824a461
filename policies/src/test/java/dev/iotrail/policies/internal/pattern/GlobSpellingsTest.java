package dev.iotrail.policies.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.internal.syntax.PathPattern;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What release 0.1.0 made of each pattern and path, as an {@code include} and as a hint. */
class GlobSpellingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /d             | /d/a/b        | true    | true
          /d/            | /d/a          | true    | true
          /d             | /db           | false   | false
          /d/*.db        | /d/a.db       | true    | true
          /d/*.db        | /d/x/a.db     | false   | false
          /d/*           | /d/x/a.db     | true    | true
          /d/?.db        | /d/a.db       | true    | true
          /d?a           | /d/a          | false   | false
          /d/**.db       | /d/x/a.db     | true    | true
          /d/**/a.db     | /d/x/y/a.db   | true    | true
          /d/**/a.db     | /d/a.db       | true    | false
          /d/x**/a       | /d/xa         | false   | false
          /d/***/a       | /d/x/y/a      | true    | true
          /d/*/          | /d/a          | true    | false
          /d/*/          | /d/a/b        | true    | true
          *.db           | /x/a.db       | true    | true
          *.db           | a.db          | false   | true
          **/idx/*       | /x/idx/a      | true    | true
          **/a           | /a            | true    | true
          a?c            | /x/zabc       | false   | false
          /d/[a-c]       | /d/b          | true    | false
          /d/[a-c]       | /d/[a-c]      | true    | true
          /d/[!a-c]      | /d/b          | false   | false
          /d/[!a-c]      | /d/x          | true    | false
          /d/[]-]        | /d/]          | true    | false
          /d/[a-]        | /d/-          | true    | false
          /d/[^a]        | /d/b          | false   | false
          /d/a[!x]b      | /d/a/b        | false   | false
          /d/[old]/*.db  | /d/[old]/a.db | false   | true
          /d/[old]/*.db  | /d/o/a.db     | true    | false
          /d/*.{a,b}     | /d/x.b        | true    | false
          /d/*.{a,b}     | /d/x.{a,b}    | false   | true
          /d/{a,b{c,d}}e | /d/bde        | true    | false
          /d/{a,b{c,d}}e | /d/be         | false   | false
          /d/x{,y}       | /d/x          | true    | false
          /d/{a/b,c}     | /d/a/b        | true    | false
          /d/*},x        | /d/a},x       | true    | true
          /d/*\\*         | /d/a*         | true    | false
          /d/*\\*         | /d/ab         | false   | false
          /d/*\\*         | /d/a\\b        | false   | true
          /d/*\\          | /d/a\\         | true    | true
          /d/*(1)+é$     | /d/x(1)+é$    | true    | true
          /d/[a          | /d/[a         | refused | true
          /d/{a          | /d/{a         | refused | true
          /d/[z-a]       | /d/[z-a]      | refused | true
          """)
  void spellings(String pattern, String path, String asInclude, boolean asHint) {
    assertThat(asInclude(pattern, path)).isEqualTo(asInclude);
    assertThat(asHint(pattern, path)).isEqualTo(asHint);
  }

  /** A matcher that backtracks would never finish these. */
  @Test
  @Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
  void noPatternTakesExponentialTimeOrADeepStack() {
    String path = "/" + "a".repeat(200);
    for (String part : List.of("*a", "**a", "{a,a}", "{*,?}")) {
      String pattern = "/" + part.repeat(100) + "b";
      assertThat(asInclude(pattern, path)).isEqualTo("false");
      assertThat(asInclude(pattern, "/" + "a".repeat(100) + "b")).isEqualTo("true");
      assertThat(asHint(pattern, path)).isFalse();
    }
    assertThat(asInclude("/" + "{".repeat(50_000) + "a" + "}".repeat(50_000), "/a"))
        .isEqualTo("true");
  }

  private static String asInclude(String pattern, String path) {
    try {
      return String.valueOf(PathPattern.parse("include", pattern).matches(path));
    } catch (IllegalArgumentException e) {
      return "refused";
    }
  }

  private static boolean asHint(String pattern, String path) {
    return Hint.parse("lru file " + pattern).get(0).matches(path);
  }
}
