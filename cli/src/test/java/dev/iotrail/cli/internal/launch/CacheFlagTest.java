package dev.iotrail.cli.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.gain.Recommendation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CacheFlagTest {
  @Test
  void aPathIsEscapedForTheAgentAndQuotedForTheShell() {
    Recommendation cache =
        new Recommendation(
            "cache", "lru", 2 << 20, 0.9, 0, Map.of(), List.of("/d/100%, it's mine"), List.of());

    assertThat(CacheFlag.of(cache))
        .startsWith("'-javaagent:")
        .endsWith(".jar=mode=cache,cache=2m,policy=lru,include=/d/100%25%2C it'\\''s mine'");
  }

  @Test
  void invisibleCharactersAreSpelledOutForTheShell() {
    assertThat(ShellQuoting.word("a\n'$(b)\u202e")).isEqualTo("$'a\\x0a\\x27$(b)\\xe2\\x80\\xae'");
  }
}
