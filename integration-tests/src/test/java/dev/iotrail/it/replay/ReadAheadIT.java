package dev.iotrail.it.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.internal.benchmark.readahead.Estimates;
import dev.iotrail.internal.benchmark.readahead.Program;
import dev.iotrail.it.support.Child;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What read-ahead should do, on traces of real programs. The times are the model's, not a clock's.
 */
class ReadAheadIT {
  @TempDir static Path folder;

  @BeforeAll
  static void prepare() throws Exception {
    Program.prepare(folder.resolve("data"));
  }

  @Test
  void onRandomLookUpsLinux24IsSlowerAndIprpRemovesThat() throws Exception {
    Estimates lookUps = estimate(Program.LOOK_UPS);
    double none = lookUps.with("none").ioSeconds();
    // Three more blocks add under 8% to a request on this disk; at least half of that must show.
    assertThat(lookUps.with("linux-2.4").ioSeconds()).isGreaterThan(1.04 * none);
    assertThat(lookUps.with("iprp-2.4").ioSeconds()).isLessThanOrEqualTo(1.02 * none);
  }

  @Test
  void onLongScansIprpKeepsUpWithWhatItWraps() throws Exception {
    Estimates scans = estimate(Program.SCANS);
    for (String version : new String[] {"", "-2.4"}) {
      assertThat(scans.with("iprp" + version).totalSeconds())
          .isLessThanOrEqualTo(1.02 * scans.with("linux" + version).totalSeconds());
      assertThat(scans.with("iprp" + version).deviceReads())
          .isLessThan(scans.with("none").deviceReads() / 10);
    }
  }

  @Test
  void fromALoopsSecondPassIprpFetchesNothingPastItsEnd() throws Exception {
    Estimates first = estimate(Program.FIRST_PASS);
    Estimates all = estimate(Program.LOOP);
    for (String version : new String[] {"", "-2.4"}) {
      long overshoot = first.with("iprp" + version).prefetchedUnused();
      assertThat(all.with("iprp" + version).prefetchedUnused()).isEqualTo(overshoot);
      assertThat(all.with("linux" + version).prefetchedUnused()).isGreaterThan(3 * overshoot);
    }
  }

  @Test
  void onSmallFilesContextMakesFarFewerDeviceReadsThanIprp() throws Exception {
    Estimates files = estimate(Program.SMALL_FILES);
    assertThat((double) files.with("context").deviceReads())
        .isLessThanOrEqualTo(0.7 * files.with("iprp").deviceReads());
  }

  private static Estimates estimate(Program program) throws Exception {
    String classPath = Child.classPath(Program.class, org.h2.Driver.class);
    return Estimates.of(program.record(folder.resolve("data"), folder, classPath));
  }
}
