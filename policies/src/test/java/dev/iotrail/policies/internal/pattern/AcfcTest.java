package dev.iotrail.policies.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcfcTest {
  private static final List<String> PATHS = List.of("/data/my table.db", "/logs/old.log");

  private static Policy withHints(String hints, int capacity) {
    return PolicyCatalog.builtIn()
        .parse("acfc:hints=hints.txt", path -> hints)
        .create(capacity, PolicySpec.NO_LISTENER, PATHS::get);
  }

  @Test
  void withoutHintsItIsLruAndSaysSo() {
    Script script = Script.random(1, 3000, 100);
    assertThat(script.victims("acfc", 40)).isEqualTo(script.victims("lru", 40));
    assertThat(PolicyCatalog.builtIn().parse("acfc").notice().orElseThrow()).contains("as LRU");
  }

  @ParameterizedTest
  @CsvSource({
    "mru file *.db, mru",
    "lfu process 0, lfu",
    "mru file *.log, lru",
    "mru process 1, lru"
  })
  void aHintThatCoversEverythingGivesItsPolicy(String hint, String policy) {
    Script script = new Script();
    Script.random(2, 600, 150).uses().forEach(use -> script.add(0, use.position(), 0, 0));
    assertThat(script.hits(withHints(hint, 20))).isEqualTo(script.hits(policy, 20));
  }

  @Test
  void aSequentialFileMakesWayAndTheFirstMatchCounts() {
    Script script = new Script().read(0, 50, 0).read(1, 1000, 0).read(0, 50, 0);
    String hints = "\uFEFF# nightly\r\n\r\n SEQUENTIAL\tfile /logs\r\nlru file **";
    assertThat(script.hits(withHints(hints, 60))).isEqualTo(50);
    assertThat(script.hits(withHints("lru file **\nsequential file /logs", 60))).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "/data, true", "/data/, true", "/dat, false", "data, true", "my table.db, true",
    "table.db, false", "/*.db, false", "/**.db, true", "/*/*.d?, true", "/data?my*, false"
  })
  void patterns(String glob, boolean matches) {
    assertThat(Hint.parse("lru file " + glob).get(0).matches(PATHS.get(0))).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource({
    "'lru file a\nfifo file b', line 2 of the hints: the policy must be",
    "lru folder a, line 1 of the hints: the second word",
    "mru file, line 1 of the hints: write a policy",
    "'# nothing', holds no hint"
  })
  void badHintsAreRefusedByLine(String hints, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> withHints(hints, 1))
        .withMessageContaining(message);
  }
}
