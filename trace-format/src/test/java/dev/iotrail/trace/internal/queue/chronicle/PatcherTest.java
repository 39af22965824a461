package dev.iotrail.trace.internal.queue.chronicle;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatcherTest {
  private static final String TYPE = "net/openhft/chronicle/core/Jvm";

  @ParameterizedTest
  @CsvSource({
    "renamed,,, no such method",
    "<clinit>, java/net/Socket,, it does not use java/net/Socket",
    "getLong,, java/lang/System.getProperty, it does not use java/lang/System.getProperty"
  })
  void aPatchWithoutItsTargetFails(String method, String cut, String redirected, String reason)
      throws IOException {
    Patch patch =
        new Patch(
            TYPE,
            method,
            cut == null ? Set.of() : Set.of(cut),
            redirected == null ? Set.of() : Set.of(redirected));
    try (InputStream in = getClass().getResourceAsStream("/" + TYPE + ".class")) {
      byte[] original = in.readAllBytes();
      assertThatThrownBy(() -> Patcher.apply(List.of(patch), TYPE, original))
          .hasMessage("cannot patch " + TYPE + "." + method + ": " + reason);
    }
  }
}
