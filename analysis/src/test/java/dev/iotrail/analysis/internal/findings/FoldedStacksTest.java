package dev.iotrail.analysis.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.replay.internal.engine.Notices;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.List;
import org.junit.jupiter.api.Test;

class FoldedStacksTest {
  @Test
  void theContextOfTheStacksThatDidNotFitIsCountedButNotBlamed() {
    Diagnosis diagnosis =
        new SyntheticTrace()
            .naming("rest", new Frame("iotrail", "(other call sites)", "", 0))
            .scan("rest", "/a", 9000, 1)
            .scan("a.App.parse:7", "/b", 3000, 1)
            .with(new TraceFacts(1, true, 0, 40, 0, true, true, List.of()))
            .diagnose();

    assertThat(diagnosis.findings())
        .extracting(finding -> finding.culprit().name().outermost())
        .containsExactly("App.parse(App.java:7)");
    assertThat(String.join("\n", diagnosis.blindSpots().all()))
        .contains("about 40 call stacks", "No finding covers the 9,000 calls", "75.0%");
    assertThat(Notices.of(diagnosis.trace().stream()))
        .singleElement()
        .asString()
        .contains("about 40 call stacks");
  }
}
