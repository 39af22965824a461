package dev.iotrail.analysis.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProfileTest {
  @Test
  void percentilesAreWithinAnEighthAndExactForARecurringValue() {
    Distribution spread = new Distribution();
    Distribution buffers = new Distribution();
    for (int value = 10_000; value > 0; value--) {
      spread.add(value);
      buffers.add(value % 10 == 0 ? 65_537 : 1001);
    }
    for (double share : new double[] {0.001, 0.5, 0.9, 0.99}) {
      assertThat(spread.percentile(share))
          .isCloseTo((long) (share * 10_000), withinPercentage(12.5));
    }
    assertThat(buffers.median()).isEqualTo(1001);
    assertThat(buffers.percentile(0.99)).isEqualTo(65_537);
  }

  @Test
  void rangesCountWhatASetOfBitsCounts() {
    Random random = new Random(1);
    ByteRanges ranges = new ByteRanges();
    BitSet bits = new BitSet();
    for (int i = 0; i < 2000; i++) {
      int start = random.nextInt(20_000);
      int end = start + 1 + random.nextInt(40);
      ranges.add(0, start, end);
      bits.set(start, end);
      assertThat(ranges.bytes()).isEqualTo(bits.cardinality());
    }
  }

  @Test
  void aLineStaysOneCallSiteButForItsMainCallers() {
    SyntheticTrace trace = new SyntheticTrace().scan("a.Io.read:1 a.App.big:2", "/d/a", 50, 4096);
    for (int caller = 1; caller <= 100; caller++) {
      trace.readBlock("a.Io.read:1 a.App.small:" + caller, "/d/a", caller);
      trace.readBlock("a.Log.read:9 a.App.small:" + caller, "/d/b", caller);
    }
    assertThat(trace.diagnose().sites())
        .extracting(site -> site.label(60) + " " + site.usage().reads())
        .containsExactly("Io.read:1 < App.big:2 50", "Io.read:1 < others 100", "Log.read:9 100");
  }

  @Test
  void saysWhatTheTraceCannotShow() {
    SyntheticTrace trace =
        new SyntheticTrace().add(TraceOp.MAP, "a.App.map:1", "/d/index", 0, 1 << 20);
    assertThat(trace.diagnose().blindSpots().large())
        .singleElement()
        .asString()
        .startsWith(
            "Access through memory maps is unseen. The trace has 1 map of 1 MiB in all: /d/index.");

    trace.with(new TraceFacts(1, false, 1234, 5, 6, true, true, List.of()));
    assertThat(String.join("\n", trace.diagnose().blindSpots().all()))
        .contains("dropped 1,234 events", "no clean end", "about 5 call stacks", "folded 6 files");
  }

  @Test
  void filesBeyondTheLimitAreCountedAsOneAndLoseNoBytes() {
    SyntheticTrace trace = new SyntheticTrace();
    for (int file = 0; file < ProfileTable.LIMIT + 50; file++) {
      trace.read("a.App.read:1", "/d/" + file, 0, 1000);
    }
    Diagnosis diagnosis = trace.diagnose();
    Profile profile = diagnosis.profile();

    assertThat(profile.fileCount()).isEqualTo(ProfileTable.LIMIT + 50);
    assertThat(profile.files()).hasSize(ProfileTable.LIMIT + 1);
    assertThat(profile.total().bytesRead()).isEqualTo(1000L * (ProfileTable.LIMIT + 50));
    assertThat(diagnosis.reuse().of(profile.files().get(ProfileTable.LIMIT)).references())
        .isEqualTo(50);
    assertThat(diagnosis.blindSpots().all()).anyMatch(spot -> spot.contains("counted as one"));
  }

  @Test
  void aPathThatIsMadeAgainAndAgainHasOneRowAndOneThatIsOnlyAskedAboutIsNoFile() {
    SyntheticTrace trace = new SyntheticTrace();
    for (int i = 0; i < 30; i++) {
      trace
          .failedStat("a.App.save:1", "/d/lock")
          .add(TraceOp.WRITE, "a.App.save:2", "/d/t" + i, 0, 10);
      trace
          .rename("a.App.save:3", "/d/t" + i, "/d/state")
          .add(TraceOp.STAT, "a.App.save:4", "/d/state", 0, 0);
    }
    Profile profile = trace.diagnose().profile();

    assertThat(profile.files())
        .extracting(
            file ->
                file.path()
                    + " "
                    + file.files()
                    + " "
                    + file.usage().calls()
                    + " "
                    + file.usage().failedStats())
        .containsExactly("/d/lock 0 30 30", "/d/state 30 90 0");
    assertThat(profile.fileCount()).isEqualTo(30);
    assertThat(profile.examinedPaths()).isOne();
  }

  @Test
  void theDevicesPartIsUnknownOnlyWhereItIsForWhatWasRead() {
    SyntheticTrace trace =
        new SyntheticTrace()
            .add(TraceOp.STAT, "a.App.run:1", "/disk", 0, 0)
            .add(TraceOp.READ, "a.App.run:2", "/disk", 0, 4096, 90_000, 16_384)
            .add(TraceOp.MAP_READ, "a.App.run:3", "/disk", 4096, 4096, 300, 0)
            .add(TraceOp.READ, "a.App.run:4", "/fuse", 0, 4096);
    Profile profile = trace.diagnose().profile();
    CallTotals disk = profile.files().get(0).usage();

    assertThat(disk.deviceKnown()).isTrue();
    assertThat(List.of(disk.deviceBytes(), disk.deviceReads(), disk.deviceNanos(), disk.bytes()))
        .containsExactly(16_384L, 1L, 90_000L, 8192L);
    assertThat(profile.files().get(1).usage().deviceKnown()).isFalse();
    assertThat(profile.total().deviceKnown()).isFalse();
  }
}
