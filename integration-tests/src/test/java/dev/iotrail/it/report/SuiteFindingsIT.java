package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iotrail.internal.workload.Workloads;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.RepeatedIfReclaimed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The suite's workloads get no finding but those that are justified here. Whether one of those
 * passes its threshold depends on the machine.
 */
@Tag("slow")
@ExtendWith(RepeatedIfReclaimed.class)
class SuiteFindingsIT {
  /** By workload: each kind that is true of it, and what its advice must name. */
  private static final Map<String, Map<String, String>> JUSTIFIED =
      Map.ofEntries(
          // These run with caches far below their data, so that there are reads to replay.
          Map.entry("h2", Map.of("re-reads", "CACHE_SIZE")),
          Map.entry("h2-shift", Map.of("re-reads", "CACHE_SIZE")),
          Map.entry("derby", Map.of("re-reads", "pageCacheSize")),
          Map.entry("jgit", Map.of("re-reads", "setPackedGitLimit")),
          Map.entry(
              "berkeley-db", Map.of("re-reads", "je.maxMemory", "small-reads", "je.maxMemory")),
          // These have their default of mapping files turned off. Lucene's buffer then fills
          // forward
          // while its term index is walked backward.
          Map.entry("leveldb", Map.of("re-reads", "leveldb.mmap")),
          Map.entry(
              "lucene",
              Map.of("re-reads", "FSDirectory.open", "backward-walk", "FSDirectory.open")),
          // At their defaults: a put for each change, a sync for each commit, and small caches.
          Map.entry("rocksdb", Map.of("small-writes", "WriteBatch", "re-reads", "setBlockCache")),
          Map.entry(
              "sqlite", Map.of("frequent-syncs", "Commit many changes", "re-reads", "cache_size")),
          // Each new paper is a transaction, whose commit syncs every index.
          Map.entry("jena", Map.of("frequent-syncs", "Sync once for a batch")),
          // Each request parses a document anew.
          Map.entry("pdfbox", Map.of("reopening", "PDDocument")),
          // Each small build examines every class of the packages that it uses.
          Map.entry("javac", Map.of("metadata-storm", "in a jar")));

  @TempDir Path folder;

  static List<String> workloads() {
    return Workloads.NAMES;
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void onlyJustifiedFindingsAndNoCache(String workload) throws IOException {
    boolean jni = Workloads.JNI.contains(workload);
    if (jni) {
      Needs.agentsCLibrary();
    }
    String quick = "-XX:TieredStopAtLevel=1";
    Child.run(folder, Child.workload(List.of(quick), workload, "data", 1, "prepare")).succeeded();
    List<String> flags = List.of(quick, Child.agent("output=trace,native=" + jni));
    Child.run(folder, Child.workload(flags, workload, "data", 1, "run")).succeeded();

    JsonNode info = Cli.info(folder.resolve("trace"));

    Map<String, String> justified = JUSTIFIED.getOrDefault(workload, Map.of());
    assertThat(info.get("events").asInt()).isGreaterThan(100);
    for (JsonNode finding : info.get("findings")) {
      String kind = finding.get("kind").asText();
      assertThat(justified).as("%s", finding.get("text")).containsKey(kind);
      assertThat(finding.get("advice").asText()).contains(justified.get(kind));
    }
    assertThat(info.at("/memory/helps").asBoolean()).as("on a warm page cache").isFalse();
  }
}
