package dev.iotrail.policies.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.internal.classic.KeyTrace;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the comparison with DEAR's Table 7 in docs/pattern-policies.md. The expected patterns, one
 * initial a period, are from a separate model of the paper's rules. They are not the paper's.
 */
class DearTable7Test {
  @ParameterizedTest
  @CsvSource({
    "cpp, 3, SCCCCPPPCCUPCCCCCL",
    "cpp, 5, SPUUUUUPUUUPPUUCUL",
    "cpp, 7, SUUUUUUUUUUUUUUUUL",
    "gli, 3, SSLLLCLLULLL",
    "gli, 5, SSLLLULLUULL",
    "gli, 7, SSLLLULLUULL"
  })
  void eachPeriodHasThePatternThatTheRulesGive(String trace, int parts, String expected) {
    DearDetector detector = new DearDetector(500, parts, 0);
    Map<Integer, Integer> counts = new HashMap<>();
    Map<Integer, Long> times = new HashMap<>();
    StringBuilder initials = new StringBuilder();
    for (int block : KeyTrace.named(trace).blocks()) {
      if (detector.see(counts.getOrDefault(block, 0), times.getOrDefault(block, 0L))) {
        initials.append(detector.verdict().name().charAt(0));
      }
      counts.merge(block, 1, Integer::sum);
      times.put(block, detector.now());
    }
    assertThat(initials).hasToString(expected);
  }
}
