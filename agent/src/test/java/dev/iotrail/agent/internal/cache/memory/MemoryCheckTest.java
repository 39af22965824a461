package dev.iotrail.agent.internal.cache.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemoryCheckTest {
  private static final long MIB = 1 << 20;
  private static final long BLOCKS_PER_MIB = 256;

  private final MemoryCheck container = new MemoryCheck(1024 * MIB, 512 * MIB);

  @Test
  void theHeapAndTheJvmComeFirst() {
    assertThat(container.objection(384 * BLOCKS_PER_MIB, 320, false)).isEmpty();
    assertThat(container.objection(385 * BLOCKS_PER_MIB, 320, false))
        .contains(
            "it needs 385 MiB, but of 1024 MiB only 384 MiB are left beside the JVM and its heap");
  }

  @Test
  void aShadowNeedsOnlyItsTables() {
    assertThat(container.objection(2048 * BLOCKS_PER_MIB, 320, true)).isEmpty();
    assertThat(container.objection(8192 * BLOCKS_PER_MIB, 320, true).orElseThrow())
        .contains("heap");
  }

  @Test
  void aSmallCachePassesBesideAHeapThatCouldNeverBeFilled() {
    assertThat(new MemoryCheck(1024 * MIB, 4096 * MIB).objection(64 * BLOCKS_PER_MIB, 320, false))
        .isEmpty();
  }
}
