package dev.iotrail.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.spark.Rig.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar under {@code spark-submit --master local[2]}. */
class LocalIT {
  private static final String LOCAL = "--master local[2]";
  private static final String OPTIONS =
      " --policy opt,arc,race:threshold=3,acfc:hints=hints.txt --size 5%,40,100%"
          + " --read-ahead none,iprp --device hdd --keep-repeats";

  @TempDir Path folder;

  @Test
  void equalsReplayListsBadTracesAndResumes() throws Exception {
    try (Rig rig = new Rig(folder)) {
      rig.record("recorded");
      Keys.write(folder.resolve("keys/a.txt"), 3000);
      Keys.write(folder.resolve("keys/b.txt.xz"), 4000);
      Keys.write(folder.resolve("keys/c.csv.zst"), 5000);
      Files.writeString(folder.resolve("hints.txt"), "mru file **\n");
      Files.writeString(folder.resolve("bad.csv"), "file,offset,length\n/db,0,1\n/db,x,1\n");
      Files.writeString(
          folder.resolve("list.txt"), "\uFEFF# More\r\n\r\nbad.csv\r\nkeys/a.txt\r\n");
      String good = "recorded keys/a.txt keys/b.txt.xz keys/c.csv.zst";
      String sweep = "recorded keys/* --traces-from list.txt --output out --group 12" + OPTIONS;

      Child first = rig.submit(LOCAL, "missing " + sweep).endsWith(1);
      Child replay = rig.replay(good + OPTIONS);
      assertThat(rig.read("out/results.csv")).isEqualTo(replay.out()).hasLineCount(1 + 4 * 21);
      assertThat(first.out()).startsWith("Miss reduction over LRU across 4 traces");
      assertThat(replay.err()).endsWith(first.out());
      assertThat(rig.read("out/summary.csv"))
          .startsWith("policy,read_ahead,cases,mean,p10,p25,p50,p75,p90\n")
          .contains("\nlru,none,12,0.000000,");
      assertThat(rig.read("out/errors.csv"))
          .hasLineCount(3)
          .contains("missing,missing: no such file or folder")
          .containsPattern("bad.csv,\"?bad.csv.*3")
          .doesNotContain("iotrail-");
      assertThat(first.err()).contains("5 traces: 10 tasks to run, 0 finished earlier");

      Keys.write(folder.resolve("bad.csv"), 100);
      Keys.write(folder.resolve("keys/a.txt"), 3500);
      Child second = rig.submit(LOCAL, sweep + " --format parquet").endsWith(0);
      assertThat(second.err()).contains("5 traces: 4 tasks to run, 6 finished earlier");
      assertParquetEquals(rig.replay(good + " bad.csv" + OPTIONS).out());
      assertThat(folder.resolve("out/results.csv")).doesNotExist();
      assertThat(rig.read("out/errors.csv")).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void changedOptionsOrHintsRunAgainWithTheLargestTraceFirst() throws Exception {
    try (Rig rig = new Rig(folder)) {
      Keys.write(folder.resolve("small.txt"), 1000);
      Keys.write(folder.resolve("big.txt"), 9000);
      Files.writeString(folder.resolve("hints.txt"), "mru file **\n");
      String sweep = "small.txt big.txt --output out --policy acfc:hints=hints.txt --size 50";
      String events = " --conf spark.eventLog.enabled=true --conf spark.eventLog.dir=local";
      events += " --conf spark.eventLog.compress=false --conf spark.eventLog.rolling.enabled=false";
      rig.submit(LOCAL + events, sweep).endsWith(0);
      try (var logs = Files.newDirectoryStream(folder.resolve("local"), "local-*")) {
        String log = Files.readString(logs.iterator().next());
        assertThat(log.indexOf("big.txt, 1 of 1")).isBetween(0, log.indexOf("small.txt, 1 of 1"));
      }

      Files.writeString(folder.resolve("hints.txt"), "lfu file **\n");
      assertThat(rig.submit(LOCAL, sweep).endsWith(0).err()).contains("2 tasks to run");
      sweep += " --keep-repeats";
      assertThat(rig.submit(LOCAL, sweep).endsWith(0).err()).contains("2 tasks to run");

      try (var saved = Files.list(folder.resolve("out/_finished"))) {
        for (Path file : saved.toList()) {
          Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));
        }
      }
      assertThat(rig.submit(LOCAL, sweep).endsWith(0).err()).contains("2 tasks to run");
    }
  }

  @Test
  @Tag("slow")
  void mixesTracesAndRefusesMistakes() throws Exception {
    try (Rig rig = new Rig(folder)) {
      Keys.write(folder.resolve("a/keys:1.txt"), 1000);
      Keys.write(folder.resolve("b/keys:1.txt"), 2000);
      String mix = "a/keys:1.txt b/keys:1.txt --mix --policy lru,dear --size 50";
      rig.submit(LOCAL, mix + " --output out").endsWith(0);
      assertThat(rig.read("out/results.csv")).isEqualTo(rig.replay(mix).out());

      assertThat(rig.submit(LOCAL, mix + " --output a").endsWith(1).err())
          .contains("iotrail: --output a is neither an empty folder nor an earlier sweep's");
      assertThat(rig.submit(LOCAL, "a --output out --policy lur").endsWith(2).err())
          .contains("iotrail: unknown policy 'lur'")
          .doesNotContain("\tat ");
    }
  }

  private void assertParquetEquals(String csv) throws IOException {
    List<String> lines = csv.lines().toList();
    List<String> columns = List.of(lines.get(0).split(","));
    List<Group> rows = new ArrayList<>();
    var file = new org.apache.hadoop.fs.Path(folder.resolve("out/results.parquet").toUri());
    try (var reader = ParquetReader.builder(new GroupReadSupport(), file).build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        rows.add(row);
      }
    }
    assertThat(rows).hasSize(lines.size() - 1);
    assertThat(rows.get(0).getType().getFields()).map(field -> field.getName()).isEqualTo(columns);
    for (int i = 0; i < rows.size(); i++) {
      String[] cells = lines.get(i + 1).split(",");
      for (int column = 0; column < cells.length; column++) {
        if (columns.get(column).matches("hit_ratio|.*_seconds")) {
          assertThat(rows.get(i).getDouble(column, 0)).isEqualTo(Double.parseDouble(cells[column]));
        } else {
          assertThat(rows.get(i).getValueToString(column, 0)).isEqualTo(cells[column]);
        }
      }
    }
  }
}
