package dev.iotrail.agent.internal.context;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestedJvmsTest {
  @ParameterizedTest
  @CsvSource({
    "amd64, OpenJDK 64-Bit Server VM, 17,",
    "amd64, OpenJDK 64-Bit Server VM, 21,",
    "amd64, Java HotSpot(TM) 64-Bit Server VM, 25,",
    "amd64, OpenJDK 64-Bit Server VM, 22, it is not tested on Java 22",
    "amd64, OpenJDK 64-Bit Server VM, 26, it is not tested on Java 26",
    "amd64, Zing 64-Bit Tiered VM, 21, it is not tested on Zing 64-Bit Tiered VM",
    "aarch64, OpenJDK 64-Bit Server VM, 21, it is not tested on aarch64"
  })
  void onlyTheJvmsThatTheTestsRunGetTheWalk(
      String processor, String name, int version, String objection) {
    assertThat(TestedJvms.objection(processor, name, version)).isEqualTo(objection);
  }
}
