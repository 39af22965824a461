package dev.iotrail.it.steer;

import static dev.iotrail.it.steer.Steered.PAGES_PER_MIB;
import static dev.iotrail.it.steer.Steered.awaitBudget;
import static dev.iotrail.it.steer.Steered.coldFile;
import static dev.iotrail.it.steer.Steered.resident;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.host.Running;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.PageCache;
import dev.iotrail.it.support.RepeatedIfReclaimed;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which hints could hurt the application. */
@Tag("agent")
@ExtendWith(RepeatedIfReclaimed.class)
class NoHarmIT {
  @TempDir Path folder;

  @Test
  void aPrivateMappingKeepsItsChangesAndStaysOneMapping() throws Exception {
    Path file = coldFile(folder, "data/a", 16);
    try (Steered actor = Steered.with(folder, "cache=1m")) {
      actor.ask("private data/a", "sync data/a", "touch data/a 3000", "walk data/a");
      assertThat(actor.process.ask("check data/a")).isEqualTo("true");
      assertThat(actor.adviceOn(file)).containsExactly("rr");
      assertThat(actor.end()).isEmpty();
      assertThat(actor.stat("drop_hints")).isPositive();
    }
  }

  @Test
  void aLockStaysHeldAndADeletedFileIsNotKeptOpen() throws Exception {
    Path locked = coldFile(folder, "data/locked", 8);
    Path closed = coldFile(folder, "data/closed", 8);
    Path other = coldFile(folder, "data/other", 8);
    List<String> steer =
        Child.iotrailCommand(
            "steer", "--size=2m", "--include=data", "--policy=lru", "--", Steered.actor());
    try (Steered actor = Steered.by(folder, steer);
        FileChannel rival = FileChannel.open(locked, StandardOpenOption.WRITE)) {
      actor.ask(
          "lock data/locked",
          "read data/locked 1000",
          "read data/closed 1000",
          "close data/closed");
      actor.ask("read data/other 2000");
      awaitBudget(2, locked, closed, other);
      assertThat(rival.tryLock()).isNull();

      actor.ask("close data/other", "delete data/other");
      ProcessHandle command = ProcessHandle.of(actor.process.pid()).orElseThrow();
      for (ProcessHandle each : List.of(command, command.children().findFirst().orElseThrow())) {
        assertThat(Child.run(folder, List.of("ls", "-l", "/proc/" + each.pid() + "/fd")).out())
            .contains("pipe")
            .doesNotContain("data/other");
      }
      assertThat(actor.end()).singleElement().asString().contains("steering gave");
    }
  }

  @Test
  void aRangeThatIsWrittenAgainAndAgainReachesTheDeviceOnce() throws Exception {
    coldFile(folder, "data/a", 4);
    try (Steered actor = Steered.with(folder, "cache=1m,policy=lru")) {
      // Any process may make Linux write both files at any time.
      long steered = 0;
      long plain = 0;
      for (int i = 0; i < 20; i++) {
        steered += actor.ask("rewrite data/a");
        plain += actor.ask("rewrite plain");
        Thread.sleep(30);
      }
      assertThat(steered).isBetween(4L << 20, plain + (8 << 20));
      actor.end();
      assertThat(actor.stat("evictions")).isGreaterThan(19 * 4 * PAGES_PER_MIB);
    }
  }

  @Test
  void aFileThatTakesAClosedDescriptorsNumberKeepsItsPages() throws Exception {
    coldFile(folder, "data/a", 8);
    Path bystander = PageCache.writeFile(folder.resolve("bystander"), 8 << 20);
    try (Steered actor = Steered.with(folder, "cache=256k")) {
      actor.ask("churn data/a 1500");
      actor.end();
      assertThat(actor.stat("drop_hints")).isGreaterThan(1500);
    }
    assertThat(resident(bystander)).isEqualTo(8 * PAGES_PER_MIB);
  }

  @Test
  void filesWithTheApplicationsOwnHintsAreLeftAlone() throws Exception {
    Path before = coldFile(folder, "data/before", 8);
    Path loaded = coldFile(folder, "data/loaded", 8);
    Path part = coldFile(folder, "data/part", 8);
    try (Steered actor = Steered.with(folder, "cache=1m")) {
      actor.ask(
          "advise data/before",
          "walk data/before",
          "touch data/loaded 9",
          "load data/loaded",
          "walk data/loaded");
      actor.ask("touch data/part 9", "advise data/part 16");
      Running.await(() -> actor.adviceOn(part).equals(List.of("sr", "normal")));
      assertThat(actor.adviceOn(before)).containsExactly("sr");
      assertThat(actor.adviceOn(loaded)).containsExactly("normal");
      actor.end();
      assertThat(actor.stat("files_left_alone")).isEqualTo(3);
    }
    assertThat(resident(before, loaded)).isEqualTo(16 * PAGES_PER_MIB);
  }

  @Test
  void whileEverythingFitsLinuxWarmsItUpUndisturbed() throws Exception {
    Path file = coldFile(folder, "data/a", 8);
    try (Steered actor = Steered.with(folder, "cache=16m")) {
      actor.ask("touch data/a 500", "scan data/a");
      assertThat(actor.adviceOn(file)).containsExactly("normal");
      actor.end();
      assertThat(actor.stat("references")).isGreaterThan(8 * PAGES_PER_MIB);
      assertThat(actor.stat("hints")).isZero();
    }
  }

  @Test
  void aRunIsStillReadAheadOfAfterLinuxHasDroppedWhatThePolicyHolds() throws Exception {
    Path file = coldFile(folder, "data/a", 8);
    coldFile(folder, "data/b", 32);
    try (Steered actor = Steered.with(folder, "cache=16m")) {
      actor.ask("read data/b 1", "page-by-page data/a");
      PageCache.drop(file, 0);
      assertThat(actor.ask("page-by-page data/a")).as("waits").isLessThan(8 * PAGES_PER_MIB / 4);
    }
  }

  @Test
  void aFileSystemThatIgnoresHintsGetsOneMessage() throws Exception {
    Path memory = Path.of("/dev/shm");
    Needs.that(
        Files.isWritable(memory) && Files.getFileStore(memory).type().equals("tmpfs"),
        "a tmpfs in /dev/shm");
    Path file = Files.createTempFile(memory, "steered", "");
    try (Steered actor = Steered.with(folder, "cache=1m,include=" + file)) {
      actor.ask("append " + file + " 4", "scan " + file, "walk " + file);
      assertThat(actor.end()).singleElement().asString().contains("steering is limited", "tmpfs");
      assertThat(actor.stat("hints")).isZero();
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void soDoesAKernelWithoutPageOut() throws Exception {
    coldFile(folder, "data/a", 4);
    List<String> command =
        Child.command(
            Needs.program("strace"),
            "-f",
            "--seccomp-bpf",
            "-o/dev/null",
            "-etrace=madvise",
            "-einject=madvise:error=EINVAL",
            Steered.actor(Child.agent("mode=steer,include=data,cache=1m")));
    try (Steered actor = Steered.by(folder, command)) {
      actor.ask("touch data/a 500");
      assertThat(actor.end())
          .singleElement()
          .asString()
          .contains("steering is limited", "MADV_PAGEOUT");
    }
  }

  @Test
  void andAJvmWithoutAForeignLinker() throws Exception {
    coldFile(folder, "data/a", 1);
    // The first is for Java 17's linker, and the second for later ones.
    List<String> command =
        Steered.actor(
            "-Dos.arch=unknown",
            "-Djdk.internal.foreign.CABI=UNSUPPORTED",
            Child.agent("mode=steer,include=data"));
    try (Steered actor = Steered.by(folder, command)) {
      assertThat(actor.ask("scan data/a")).isGreaterThanOrEqualTo(1 << 20);
      assertThat(actor.end()).singleElement().asString().contains("cannot give hints here");
    }
  }

  @Test
  void anAttachSteersWhatWasOpenAndADetachGivesTheReadAheadBack() throws Exception {
    Path mapped = coldFile(folder, "data/mapped", 32);
    Path open = coldFile(folder, "data/open", 32);
    try (Steered actor = Steered.by(folder, Steered.actor())) {
      actor.ask("touch data/mapped 0", "read data/open 1");
      try (Running command =
          new Running(
              folder,
              Child.iotrailCommand("steer", "--size=4m", "--include=data", actor.process.pid()))) {
        command.awaitMessage("steering process");
        assertThat(actor.ask("touch data/mapped 1500")).isLessThan(2 * 1500 * 4096);
        actor.ask("read data/open 1500");
        awaitBudget(4, mapped, open);
        command.signal("TERM");
        assertThat(command.outcome().succeeded().err()).contains("steering gave");
      }
      assertThat(actor.adviceOn(mapped)).containsExactly("normal");
      PageCache.drop(open, 0);
      assertThat(actor.ask("first data/open")).as("with read-ahead").isGreaterThan(4096);
      assertThat(actor.end()).isEmpty();
    }
  }
}
