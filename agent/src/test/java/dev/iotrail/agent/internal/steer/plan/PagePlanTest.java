package dev.iotrail.agent.internal.steer.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagePlanTest {
  private static final int BLOCK = 4096;
  private static final long SECOND = 1_000_000_000L;

  /** What a kernel that obeys every hint holds, as {@code FILE << 32 | BLOCK}. */
  private final Set<Long> linux = new HashSet<>();

  @ParameterizedTest
  @CsvSource({"1, 100", "50, 100", "50, 5000", "700, 3000"})
  void linuxEndsUpHoldingWhatAPlainLruCacheDoes(int capacity, int fileBlocks) {
    PagePlan plan = plan(capacity, true);
    Set<Long> lru = new LinkedHashSet<>();
    Random random = new Random(capacity);
    for (int step = 1; step <= 5000; step++) {
      int number = random.nextInt(3);
      int first = random.nextInt(fileBlocks);
      int blocks = 1 + random.nextInt(random.nextInt(20) == 0 ? 150 : 3);
      Ranges fetched =
          plan.read(file(plan, number), (long) first * BLOCK, (long) blocks * BLOCK, null);
      linux.addAll(blocksOf(number, fetched));
      for (long block = first; block < first + blocks; block++) {
        lru.remove(key(number, block));
        lru.add(key(number, block));
        if (lru.size() > capacity) {
          lru.remove(lru.iterator().next());
        }
      }
      if (step % 37 == 0) {
        drop(plan, 0);
        assertThat(linux).isEqualTo(lru);
      }
    }
  }

  @Test
  void aScansEvictionsMakeOneHint() {
    PagePlan plan = plan(100, true);
    plan.read(file(plan, 0), 0, 1100L * BLOCK, null);
    assertThat(plan.drops.take(0, false).get(0).clean()).hasToString("0-1000");
  }

  @Test
  void writtenBlocksWaitForASyncOrForLinuxsOwnTime() {
    PagePlan plan = plan(10, true);
    plan.written(file(plan, 0), 0, 30 * BLOCK, null, SECOND);
    Drop early = plan.drops.take(2 * SECOND, true).get(0);
    assertThat(early.clean().count()).isZero();
    assertThat(early.written()).hasToString("0-20");

    plan.synced(file(plan, 0), 3 * SECOND);
    assertThat(plan.drops.take(3 * SECOND, false).get(0).clean()).hasToString("0-20");

    plan.written(file(plan, 0), 30 * BLOCK, 15 * BLOCK, null, 4 * SECOND);
    assertThat(plan.drops.take(34 * SECOND, true).get(0).clean()).hasToString("0-30");
    assertThat(plan.drops.take(44 * SECOND, true).get(0).clean()).hasToString("0-35");
  }

  @Test
  void aRangeThatLinuxKeepsIsWidenedToItsFolio() {
    PagePlan plan = plan(2, true);
    PlannedFile file = file(plan, 0);
    for (long block : new long[] {5000, 700, 900, 3000}) {
      plan.read(file, block * BLOCK, 1, null);
      plan.drops.take(0, false);
    }
    plan.drops.refused(file, 700, 701);
    assertThat(plan.drops.take(0, false)).isEmpty();
    assertThat(plan.drops.take(0, true).get(0).clean()).hasToString("512-900");
    assertThat(plan.drops.take(0, true)).isEmpty();
    assertThat(plan.drops.totals.chunks).isEqualTo(2);
  }

  @Test
  void closedFilesThatNobodyReachesTakeBoundedMemory() {
    PagePlan plan = plan(100, false);
    for (int number = 0; number < 100_000; number++) {
      plan.read(file(plan, number), 0, BLOCK, null);
      assertThat(plan.drops.take(0, false)).isEmpty();
    }
    assertThat(plan.drops.totals.chunks).isLessThan(20_000);
    Map<String, Long> counts = plan.counts().totals();
    assertThat(counts.get("waiting_blocks") + counts.get("skipped_blocks"))
        .isEqualTo(100_000 - 100);
  }

  private void drop(PagePlan plan, long nanos) {
    for (Drop drop : plan.drops.take(nanos, true)) {
      blocksOf(drop.name().identity().inode(), drop.clean()).forEach(linux::remove);
    }
  }

  private static List<Long> blocksOf(long number, Ranges ranges) {
    List<Long> blocks = new ArrayList<>();
    for (int i = 0; ranges != null && i < ranges.count(); i++) {
      LongStream.range(ranges.from(i), ranges.to(i))
          .forEach(block -> blocks.add(key(number, block)));
    }
    return blocks;
  }

  private static long key(long number, long block) {
    return number << Integer.SIZE | block;
  }

  private static PlannedFile file(PagePlan plan, int number) {
    return plan.file(new NamedFile(new FileIdentity(1, number, 0, 0), "/f" + number), 0);
  }

  private static PagePlan plan(int capacity, boolean reachesClosedFiles) {
    PolicySpec lru = PolicyCatalog.builtIn().parse("lru", hints -> "");
    return new PagePlan(
        new PagePlan.Settings(lru, "none", capacity, true, 1 << 20, 1024, reachesClosedFiles));
  }
}
