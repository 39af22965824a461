package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.iotrail.junit.IoBudget;
import dev.iotrail.junit.IoUsage;
import java.nio.file.Path;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** All four tests do their I/O while the others are running. */
@Execution(ExecutionMode.CONCURRENT)
class ParallelTest {
  private static final CyclicBarrier TOGETHER = new CyclicBarrier(4);

  @TempDir Path folder;

  @Test
  @IoBudget(syncs = 2)
  void hasOnlyItsOwn() throws Exception {
    commitTogether(2);
  }

  @Test
  @IoBudget(syncs = 2)
  void failsWithOnlyItsOwn() throws Exception {
    commitTogether(3);
  }

  @Test
  void measuresOnlyItsOwn() {
    assertEquals(5, IoUsage.measure(() -> commitTogether(5)).syncs());
  }

  @Test
  void hasNoBudget() throws Exception {
    commitTogether(7);
  }

  private void commitTogether(int times) throws Exception {
    TOGETHER.await(100, TimeUnit.SECONDS);
    new Journal(folder).commit(1);
    Thread helper = new Thread(() -> new Journal(folder).commit(times - 1));
    helper.start();
    helper.join();
    TOGETHER.await(100, TimeUnit.SECONDS);
  }
}
