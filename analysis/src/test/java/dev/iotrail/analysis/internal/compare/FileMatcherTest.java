package dev.iotrail.analysis.internal.compare;

import static dev.iotrail.analysis.internal.compare.Runs.compare;
import static dev.iotrail.analysis.internal.compare.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.limits.Metric;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileMatcherTest {
  @ParameterizedTest
  @CsvSource({
    "/home/ann/shop/data/a.db, /ci/build/data/a.db",
    "/tmp/junit-8812731/a.db, /tmp/junit-17/a.db",
    "/tmp/upload8812731902.tmp, /tmp/upload44.tmp",
    "/tmp/tmp.aBcXyZqRsT, /tmp/tmp.Q9xk2LmnoP",
    "/tmp/part-k3j9x0q2, /tmp/part-9zzp1m4a",
    "/d/0b9e2c3a-77aa-4c1d-9f00-abcdefabcdef.json, /e/ffe1d2c3-aaaa-4bbb-8ccc-0123456789ab.json",
    "/log/app.2026-12-24.log, /log/app.2027-01-02.log",
    "/git/pack-87e88cd3ef2698cffd38.pack, /git/pack-abcdefabcdef00112233.pack"
  })
  void pairsAFileWhoseFolderOrMadeUpNameDiffers(String before, String after) {
    assertThat(pairs(List.of(before, "/etc/same"), List.of(after, "/etc/same")))
        .containsExactlyInAnyOrder("[" + before + "] [" + after + "]", "[/etc/same] [/etc/same]");
  }

  @Test
  void keepsNamesakesAndNumberedFilesApartInAMovedFolder() {
    List<String> names =
        List.of("", "/pom.xml", "/core/pom.xml", "/web/pom.xml", "/seg-1", "/seg-2");
    assertThat(
            pairs(
                names.stream().map(name -> "/old" + name).toList(),
                names.stream().map(name -> "/ci/new" + name).toList()))
        .containsExactlyInAnyOrderElementsOf(
            names.stream().map(name -> "[/old" + name + "] [/ci/new" + name + "]").toList());
  }

  @Test
  void unlikeFilesCameAndWent() {
    assertThat(pairs(List.of("/d/customers.db"), List.of("/d/invoices.db")))
        .containsExactlyInAnyOrder("[/d/customers.db] []", "[] [/d/invoices.db]");
  }

  @Test
  void manyTemporaryFilesAreOneRow() {
    List<FileChange> files =
        compare(
                touching(List.of("/tmp/sort1.tmp", "/tmp/sort22.tmp")),
                touching(List.of("/tmp/sort7.tmp", "/tmp/sort81.tmp", "/tmp/sort905.tmp")))
            .files();
    assertThat(files).hasSize(1);
    assertThat(files.get(0).name(80)).isEqualTo("/tmp/sort*.tmp (3 files)");
    assertThat(files.get(0).change().growth(Metric.READS)).isEqualTo(1);
  }

  private static List<String> pairs(List<String> before, List<String> after) {
    return compare(touching(before), touching(after)).files().stream()
        .map(file -> file.before() + " " + file.after())
        .toList();
  }

  private static SyntheticTrace touching(List<String> paths) {
    SyntheticTrace trace = run();
    paths.forEach(path -> trace.read("a.B.load:1", path, 0, 100));
    return trace;
  }
}
