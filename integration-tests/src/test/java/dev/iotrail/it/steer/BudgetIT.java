package dev.iotrail.it.steer;

import static dev.iotrail.it.steer.Steered.PAGES_PER_MIB;
import static dev.iotrail.it.steer.Steered.awaitBudget;
import static dev.iotrail.it.steer.Steered.coldFile;
import static dev.iotrail.it.steer.Steered.resident;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.it.host.Running;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.PageCache;
import dev.iotrail.it.support.RepeatedIfReclaimed;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Linux holds what the policy holds, as {@code mincore} and the process's own counts tell. */
@Tag("agent")
@ExtendWith(RepeatedIfReclaimed.class)
class BudgetIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "read data/a 3000, race:recent=auto",
    "touch data/a 3000, cap",
    "walk data/a, trail",
    "transfer data/a, lru",
    "copy data/a, s3-fifo"
  })
  void theFileKeepsToTheBudgetAndTheDeviceReadsWhatWasPredicted(String work, String policy)
      throws Exception {
    Path file = coldFile(folder, "data/a", 32);
    try (Steered actor = Steered.with(folder, "cache=4m,policy=" + policy)) {
      long read = actor.ask(work);
      awaitBudget(4, file);
      assertThat(actor.end()).isEmpty();
      assertThat(actor.stat("predicted_device_bytes")).isCloseTo(read, withinPercentage(5));
      assertThat(actor.stat("drop_hints")).isPositive();
    }
  }

  @Test
  void theDeviceReadsWhatAReplayOfTheRunDoes() throws Exception {
    coldFile(folder, "data/a", 32);
    coldFile(folder, "data/b", 8);
    try (Steered actor = Steered.with(folder, "cache=6m,output=trace")) {
      long read =
          actor.ask("touch data/a 2000") + actor.ask("scan data/b") + actor.ask("read data/b 2000");
      actor.end();
      String[] row =
          Child.iotrail(
                  folder,
                  "replay",
                  "trace",
                  "--policy=race:recent=auto",
                  "--size=6m",
                  "--read-ahead=context",
                  "--format=csv")
              .succeeded()
              .out()
              .lines()
              .toList()
              .get(1)
              .split(",");
      assertThat(read / 4096)
          .isCloseTo(Long.parseLong(row[5]) + Long.parseLong(row[10]), withinPercentage(5));
    }
  }

  @Test
  void aHotSetOutlastsAScanOfTenTimesTheBudget() throws Exception {
    Path hot = coldFile(folder, "data/hot", 3);
    Path backup = coldFile(folder, "data/backup", 40);
    try (Steered actor = Steered.with(folder, "cache=4m")) {
      actor.ask("read data/hot 8000", "scan data/backup");
      awaitBudget(4, hot, backup);
      assertThat(resident(hot)).isGreaterThan(3 * PAGES_PER_MIB * 95 / 100);
    }
  }

  @Test
  void writtenPagesLeaveOnceTheyAreClean() throws Exception {
    coldFile(folder, "data/other", 1);
    try (Steered actor = Steered.with(folder, "cache=4m")) {
      actor.ask("append data/log 24", "sync data/log");
      awaitBudget(4, folder.resolve("data/log"));
    }
  }

  @Test
  void soDoPagesThatWereCachedBeforeEvenInLargeFolios() throws Exception {
    Path file = coldFile(folder, "data/a", 32);
    Files.readAllBytes(file);
    try (Steered actor = Steered.with(folder, "cache=4m")) {
      actor.ask("read data/a 3000");
      awaitBudget(4, file);
    }
  }

  @Test
  void theBlocksOfAClosedFileWaitForItsNextUse() throws Exception {
    Path first = coldFile(folder, "data/a", 16);
    Path second = coldFile(folder, "data/b", 16);
    try (Steered actor = Steered.with(folder, "cache=4m,policy=lru")) {
      actor.ask("read data/a 2000", "close data/a", "read data/b 3000");
      awaitBudget(8, first, second);
      actor.ask("read data/a 1");
      awaitBudget(4, first, second);
    }
  }

  @Test
  void aBackupOfManySmallFilesDoesNotPileUp() throws Exception {
    Path[] files = new Path[32];
    for (int i = 0; i < files.length; i++) {
      files[i] = coldFile(folder, "data/" + i, 1);
    }
    try (Steered actor = Steered.with(folder, "cache=4m")) {
      for (int i = 0; i < files.length; i++) {
        actor.ask("scan data/" + i, "close data/" + i);
      }
      assertThat(resident(files)).isLessThan(2 * 4 * PAGES_PER_MIB);
    }
  }

  @Test
  void withoutABudgetLookUpsReadOnlyTheirPagesAndOnlyAColdScanIsDropped() throws Exception {
    coldFile(folder, "data/index", 32);
    Path cold = coldFile(folder, "data/cold", 32);
    Path warm = PageCache.writeFile(folder.resolve("data/warm"), 16 << 20);
    try (Steered actor = Steered.with(folder, "depth=128")) {
      assertThat(actor.ask("touch data/index 200")).isLessThan(2 * 200 * 4096);
      actor.ask("scan data/cold", "scan data/warm", "close data/warm");
      Running.await(() -> resident(cold) <= 4 * PAGES_PER_MIB);
      assertThat(resident(warm)).isEqualTo(16 * PAGES_PER_MIB);

      actor.ask("scan data/cold");
      assertThat(actor.ask("scan data/cold")).as("a third pass").isLessThan(1 << 20);
    }
  }
}
