package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iotrail.it.report.program.Unseen;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.Outcome;
import dev.iotrail.it.support.RepeatedIfReclaimed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say of mapped access, metadata calls and I/O that has no events. */
@Tag("agent")
@ExtendWith(RepeatedIfReclaimed.class)
class UnseenIT {
  @TempDir Path folder;

  private Path record(String what, String options) throws IOException {
    Path trace = Files.createTempDirectory(folder, "trace");
    List<String> flags = List.of(Child.agent("output=" + trace + options));
    Child.run(folder, Child.java(flags, Unseen.class, what, folder)).succeeded();
    return trace;
  }

  @Test
  void mappedAccessAndStatsReachInfoAndTheExports() throws IOException {
    Path trace = record("mapped", "");

    JsonNode info = Cli.info(trace);
    assertThat(info.at("/total/mapped_reads").asInt()).isEqualTo(Unseen.PAGES);
    assertThat(info.at("/total/failed_stats").asInt()).isEqualTo(Unseen.MISSING);
    assertThat(info.get("references").asInt()).isEqualTo(2 * Unseen.PAGES);
    assertThat(info.get("files").asInt()).isOne();
    assertThat(info.get("blind_spots")).isEmpty();

    Outcome plain = Cli.run("export", trace).succeeded();
    assertThat(plain.out())
        .contains(",context,device_bytes\n", "/data,0,")
        .doesNotContain("map-read", ",stat,");
    assertThat(plain.err()).contains("leaves out 300 mapped events", "--ops all").hasLineCount(1);
    List<String> all =
        Cli.run("export", trace, "--ops=all", "--anonymize").succeeded().out().lines().toList();
    assertThat(all.get(0)).endsWith(",device_bytes,failed");
    assertThat(all).filteredOn(row -> row.contains(",map-read,")).hasSize(Unseen.PAGES);
    assertThat(all).filteredOn(row -> row.endsWith(",true")).hasSize(Unseen.MISSING);
    assertThat(Cli.run("export", trace, "--format=collapsed").out())
        .containsPattern("touchPagesAndProbe:\\d+;[^ ]*get[^ ]* " + 4096 * Unseen.PAGES + "\n");
    assertThat(Cli.run("replay", trace, "--policy=lru").err()).doesNotContain("unseen");
  }

  @Test
  void jarsComeFirstInTextAndGoToStandardErrorBesideDataAndTheCommandShowsThem()
      throws IOException {
    Path trace = record("jar", "");

    assertThat(Cli.run("info", trace).out().lines().toList().get(1))
        .startsWith("  ! Class loading and jars");
    for (String command : List.of("info --format=json", "export", "replay --format=csv")) {
      Outcome outcome = Cli.run(List.of(command.split(" ")), trace).succeeded();
      assertThat(outcome.err()).as(command).contains("'iotrail record --include /'");
    }
    JsonNode jar = Cli.info(trace).at("/class_loading/by_file/0");
    assertThat(jar.get("opens").asInt()).isEqualTo(300);
    assertThat(jar.get("reopened_by").toString()).contains("Unseen.readResources");

    JsonNode included = Cli.info(record("jar", ",include=/"));
    assertThat(included.get("blind_spots")).isEmpty();
    assertThat(included.at("/by_file/0/bytes_read").asLong())
        .isEqualTo(jar.get("bytes_read").asLong());
  }

  @Test
  void printingIsNoFileIo() throws IOException {
    // Through a pipe, because standard output that is redirected to a file does reach the disk.
    Path trace = folder.resolve("trace");
    List<String> java =
        Child.java(List.of(Child.agent("output=" + trace)), Unseen.class, "prints", folder);
    Child.run(folder, Child.command("sh", "-c", "\"$@\" | wc -c", "sh", java)).succeeded();

    assertThat(Cli.info(trace).get("blind_spots")).isEmpty();
  }

  @Test
  void aTraceWithoutEventsStillSaysWhatItMissed() throws IOException {
    Needs.that(!Files.getFileStore(folder).type().equals("tmpfs"), "a temporary folder on a disk");

    assertThat(Cli.run("info", record("child", "")).succeeded().out().replaceAll("\\s+", " "))
        .contains(
            "a child process wrote at least 20 MiB", "record --native", "The trace cannot say")
        .doesNotContain("no reads");
  }
}
