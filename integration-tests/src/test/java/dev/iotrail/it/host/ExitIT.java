package dev.iotrail.it.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.program.Ending;
import dev.iotrail.it.host.program.Reads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However the JVM ends, it keeps its own status and leaves a readable trace. */
class ExitIT extends HostTest {
  @ParameterizedTest
  @CsvSource({"return, 0", "exit, 7", "throw, 1"})
  void anOrderlyEndLeavesAWholeTraceWithTheShutdownHooksReads(String ending, int status) {
    Outcome outcome = run(List.of(AGENT), Ending.class, ending);
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.err()).doesNotContain("iotrail:");
    recorded().isWholeWith(100 + Reads.MANY);
  }

  @Test
  void aDaemonThatKeepsReadingDoesNotHoldUpTheExit() {
    assertSilent(run(List.of(AGENT), Ending.class, "busy"));
    Recorded recorded = recorded();
    assertThat(recorded.complete()).isTrue();
    assertThat(recorded.reads()).isGreaterThan(100 + Reads.MANY);
  }

  @Test
  void sigtermLeavesAWholeTrace() throws Exception {
    try (Running host = waitingHost()) {
      host.signal("TERM");
      assertThat(host.outcome()).isEqualTo(new Outcome(143, "ready\n", ""));
    }
    recorded().isWholeWith(100 + Reads.MANY);
  }

  @ParameterizedTest
  @CsvSource({"kill, 137", "halt, 9"})
  void aSuddenEndLeavesATraceThatIsMarkedIncomplete(String ending, int status) throws Exception {
    try (Running host = waitingHost()) {
      Running.await(() -> readsSoFar() == 100);
      if (ending.equals("kill")) {
        host.signal("KILL");
      }
      assertThat(host.end().status()).isEqualTo(status);
    }
    assertThat(recorded().reads()).isEqualTo(100);
    assertThat(recorded().complete()).isFalse();
  }

  private Running waitingHost() throws Exception {
    Running host = new Running(folder, Child.java(List.of(AGENT), Ending.class, "wait"));
    host.nextLine();
    return host;
  }

  private long readsSoFar() {
    try {
      return recorded().reads();
    } catch (UncheckedIOException notThereYet) {
      return 0;
    }
  }
}
