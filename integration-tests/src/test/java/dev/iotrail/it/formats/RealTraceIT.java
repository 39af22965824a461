package dev.iotrail.it.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.XZInputStream;

/** One CloudPhysics trace in libCacheSim's four formats. */
@Tag("reference")
class RealTraceIT {
  private static Path trace(String format) {
    return Needs.reference("cloudPhysicsIO." + format + ".xz");
  }

  @Test
  void theCsvAndVscsiFormsAgree() {
    List<String> options = List.of("--policy", "lru", "--size", "20000");
    assertThat(Cli.counts(trace("csv"), options))
        .isNotEmpty()
        .isEqualTo(Cli.counts(trace("vscsi"), options));
  }

  @Test
  void theFormsWithOneKeyARequestGiveThePeersCounts() throws IOException {
    List<String> expected =
        Files.readAllLines(Needs.reference("peer-hits.csv")).stream()
            .map(row -> row.split(","))
            .filter(
                row ->
                    row[0].equals("cloudPhysicsIO")
                        && row[3].matches("lru|opt")
                        && row[4].equals("libcachesim"))
            .map(row -> String.join(",", row[3], row[2], row[1], row[5]))
            .toList();
    String sizes =
        expected.stream().map(row -> row.split(",")[1]).distinct().collect(Collectors.joining(","));
    List<String> options = List.of("--policy", "lru,opt", "--size", sizes);
    for (List<String> rows :
        List.of(
            Cli.counts(trace("txt"), options),
            Cli.counts(trace("oracleGeneral.bin"), options),
            Cli.counts(trace("csv"), options, "--columns", "key=lbn"))) {
      assertThat(rows)
          .map(row -> String.join(",", List.of(row.split(",")).subList(0, 4)))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void ourOracleGeneralHasLibCacheSimsKeysAndNextUses(@TempDir Path folder) throws IOException {
    Path exported = folder.resolve("ours");
    List<String> command =
        Child.iotrailCommand("export", "-", "--format", "oracle-general", "--output", exported);
    Child.run(new ProcessBuilder(command).redirectInput(trace("txt").toFile())).succeeded();
    ByteBuffer ours = ByteBuffer.wrap(Files.readAllBytes(exported));
    try (InputStream in = new XZInputStream(Files.newInputStream(trace("oracleGeneral.bin")))) {
      ByteBuffer theirs = ByteBuffer.wrap(in.readAllBytes());
      assertThat(ours.limit()).isEqualTo(theirs.limit());
      assertThat(
              IntStream.iterate(0, at -> at < ours.limit(), at -> at + 24)
                  .filter(
                      at ->
                          ours.getLong(at + 4) != theirs.getLong(at + 4)
                              || ours.getLong(at + 16) != theirs.getLong(at + 16))
                  .count())
          .isZero();
    }
  }
}
