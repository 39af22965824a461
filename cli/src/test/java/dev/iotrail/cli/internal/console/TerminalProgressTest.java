package dev.iotrail.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TerminalProgressTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  @Test
  @Timeout(60)
  void isDrawnAgainAndAgainThoughNothingAdvancesIt() throws InterruptedException {
    try (TerminalProgress progress =
        new TerminalProgress(new PrintStream(screen, true, UTF_8), true, "Thinking", 4)) {
      awaitScreen("(?s).*Thinking \\[ +] 0%.*Thinking \\[ +] 0%.*");
      progress.accept(1);
      awaitScreen("(?s).*Thinking \\[=+ +] 25%, [0-9.]+ s");
    }

    assertThat(screen.toString(UTF_8)).endsWith(" s\r\033[K");
  }

  private void awaitScreen(String pattern) throws InterruptedException {
    while (!screen.toString(UTF_8).matches(pattern)) {
      Thread.sleep(20);
    }
  }
}
