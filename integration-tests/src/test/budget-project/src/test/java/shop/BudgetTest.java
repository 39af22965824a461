package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.iotrail.junit.IoBudget;
import dev.iotrail.junit.IoUsage;
import dev.iotrail.junit.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The tests whose names begin with "fails" are meant to. */
@IoBudget(syncs = 2)
class BudgetTest {
  private final ExecutorService pool = Executors.newSingleThreadExecutor();
  private Journal journal;

  static final class NotYetLoaded {}

  @BeforeEach
  void setUpIsFree(@TempDir Path folder) throws Exception {
    journal = new Journal(folder);
    pool.submit(() -> journal.commit(3)).get();
  }

  @AfterEach
  void soIsCleanUp() {
    journal.commit(3);
    pool.shutdown();
  }

  @RepeatedTest(2)
  void eachRunHasTheClassBudget() {
    journal.commit(2);
  }

  @Test
  void failsOverTheClassBudget() {
    journal.commit(3);
  }

  @Test
  @IoBudget(bytesWritten = "1k")
  void aMethodsBudgetReplacesIt() {
    journal.commit(10);
  }

  @Test
  @IoBudget(bytesRead = "299")
  void failsByOneByte() throws IOException {
    Files.readAllBytes(journal.folder().resolve("journal"));
  }

  @Test
  @IoBudget(calls = 0)
  void classLoadingIsFree() throws Exception {
    Class.forName("shop.BudgetTest$NotYetLoaded");
    Class.forName("org.junit.jupiter.params.ParameterizedTest");
    Class.forName("java.sql.Timestamp");
  }

  @Test
  void failsThroughAPool() throws Exception {
    pool.submit(() -> journal.commit(3)).get();
  }

  @Test
  @IoBudget(syncs = 0, threads = Threads.OWN)
  void anOlderPoolIsNotItsOwn() throws Exception {
    pool.submit(() -> journal.commit(3)).get();
  }

  @Test
  @IoBudget(syncs = 0, threads = Threads.OWN)
  void failsThroughAThreadThatItStarts() throws InterruptedException {
    Thread thread = new Thread(() -> journal.commit(1));
    thread.start();
    thread.join();
  }

  @Test
  @IoBudget(syncs = 0, threads = Threads.OWN)
  @Timeout(value = 100, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void failsOnATimeoutsThread() {
    journal.commit(1);
  }

  @Test
  @IoBudget(bytesRead = "lots")
  void failsWithAWrongSize() {}

  @Test
  void failsForItsOwnReason() {
    journal.commit(3);
    throw new AssertionError("its own reason");
  }

  @TestFactory
  List<DynamicTest> failsDynamically() {
    return List.of(dynamicTest("three", () -> journal.commit(3)));
  }

  @Test
  void measuresNestedBlocks() {
    IoUsage outer =
        IoUsage.measure(
            () -> {
              journal.commit(1);
              assertEquals(1, IoUsage.measure(Threads.OWN, () -> journal.commit(1)).syncs());
            });

    assertEquals(
        List.of(8L, 2L, 2L, 200L, 0L),
        List.of(outer.calls(), outer.opens(), outer.writes(), outer.bytesWritten(), outer.reads()),
        outer::toString);
    outer.assertAtMost("syncs=2", "bytes_written=200");
    assertThrows(AssertionError.class, () -> outer.assertAtMost("closes=1"));
    assertThrows(IllegalArgumentException.class, () -> outer.assertAtMost("time_ns=1s"));
    assertThrows(IOException.class, () -> IoUsage.measure(() -> Files.size(Path.of("absent"))));
  }

  @Nested
  class Inner {
    @Test
    void failsOverTheEnclosingBudget() {
      journal.commit(3);
    }
  }
}
