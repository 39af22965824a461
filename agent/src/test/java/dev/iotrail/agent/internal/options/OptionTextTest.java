package dev.iotrail.agent.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The garbled texts are what JDK 17, 21 and 25 give a plain agent. */
class OptionTextTest {
  private static final String WRITTEN = "include=\u00e9\ud83d\ude00x,out=abcdef";
  private static final String GARBLED = "include=\u00e9\u00f0\u009f\u0098\u0080x,out=abc";

  @Test
  void takesTheJvmsOwnCopyOfThisAgentsOptions() {
    List<String> arguments =
        List.of("-javaagent:other.jar=\ud83d\ude00", "-javaagent:ours.jar=" + WRITTEN);
    assertThat(OptionText.recover(GARBLED, arguments, "")).isEqualTo(WRITTEN);
  }

  @Test
  void inTheCLocaleTakesTheBytes() {
    String undecoded = "-javaagent:ours.jar=include=" + "\ufffd".repeat(6) + "x,out=abcdef";
    String bytes =
        "java\0-javaagent:ours.jar=include=\u00c3\u00a9\u00f0\u009f\u0098\u0080x,out=abcdef\0";
    assertThat(OptionText.recover(GARBLED, List.of(undecoded), bytes)).isEqualTo(WRITTEN);
  }

  @Test
  void refusesWhatItCannotFind() {
    assertThatThrownBy(() -> OptionText.recover(GARBLED, List.of(), ""))
        .hasMessageContaining("U+FFFF");
  }

  @Test
  void leavesLettersThatLookLikeLeadBytes() {
    assertThat(OptionText.recover("include=a\u00f1o", List.of(), "")).isEqualTo("include=a\u00f1o");
  }
}
