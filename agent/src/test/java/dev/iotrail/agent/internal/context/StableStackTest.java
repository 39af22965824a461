package dev.iotrail.agent.internal.context;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableStackTest {
  @ParameterizedTest
  @CsvSource({
    "jdk.proxy2.$Proxy12, com.sun.proxy.$Proxy3, true",
    "a.B$$EnhancerBySpringCGLIB$$1a2b, a.B$$EnhancerBySpringCGLIB$$9f00, true",
    "a.B$HibernateProxy$xYz, a.B$HibernateProxy$Qrs, true",
    "a.B$HibernateProxy$xYz, a.C$HibernateProxy$xYz, false",
    "a.B$1, a.B$2, false",
    "a.B$Proxy1, a.B$Proxy2, false"
  })
  void generatedNamesLoseTheirNumbers(String one, String other, boolean same) {
    assertThat(signature(one, 7, 0) == signature(other, 7, 0)).isEqualTo(same);
  }

  @Test
  void bytecodeIndexCountsOnlyWithoutALine() {
    assertThat(signature("a.B", 7, 1)).isEqualTo(signature("a.B", 7, 2));
    assertThat(signature("a.B", -1, 1)).isNotEqualTo(signature("a.B", -1, 2));
  }

  private static long signature(String type, int line, int bytecodeIndex) {
    StackTraceElement element = new StackTraceElement(type, "run", null, line);
    return new StableStack(List.of(new RawFrame(Object.class, element, bytecodeIndex)), 8)
        .signature;
  }
}
