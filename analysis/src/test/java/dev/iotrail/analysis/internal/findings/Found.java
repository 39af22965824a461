package dev.iotrail.analysis.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import java.util.List;

/** Shorthand for tests of findings. */
final class Found {
  private Found() {}

  static List<Finding> all(SyntheticTrace trace) {
    return trace.diagnose().findings();
  }

  static Finding only(SyntheticTrace trace, String kind) {
    List<Finding> findings = all(trace);
    assertThat(findings).extracting(Finding::kind).containsExactly(kind);
    return findings.get(0);
  }

  static double figure(Finding finding, String name) {
    return finding.figures().stream()
        .filter(figure -> figure.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value()
        .doubleValue();
  }
}
