package dev.iotrail.internal.workload;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs a workload: {@code NAME FOLDER SCALE [prepare|run]}. Without a phase it does both. Scale 1
 * suits a test, and 10 a benchmark. The run phase prints a checksum of its results.
 */
public final class Workloads {
  public static final List<String> NAMES =
      List.of(
          "h2",
          "h2-shift",
          "lucene",
          "lucene-mapped",
          "javac",
          "sort",
          "berkeley-db",
          "jgit",
          "derby",
          "leveldb",
          "pdfbox",
          "kafka",
          "htsjdk",
          "rrd4j",
          "jena",
          "rocksdb",
          "sqlite");

  /** These do their I/O in a JNI library. */
  public static final List<String> JNI = List.of("rocksdb", "sqlite");

  private Workloads() {}

  public static void main(String[] args) throws Exception {
    Workload workload = named(args[0]);
    Path folder = Files.createDirectories(Path.of(args[1]).toAbsolutePath());
    int scale = Integer.parseInt(args[2]);
    String phase = args.length > 3 ? args[3] : "both";
    if (!phase.equals("run")) {
      workload.prepare(folder, scale);
    }
    if (!phase.equals("prepare")) {
      System.out.println("checksum " + Long.toHexString(workload.run(folder, scale)));
    }
  }

  private static Workload named(String name) {
    return switch (name) {
      case "h2" -> new H2Workload();
      case "h2-shift" -> new ShiftingH2Workload();
      case "lucene" -> new LuceneWorkload(false);
      case "lucene-mapped" -> new LuceneWorkload(true);
      case "javac" -> new JavacWorkload();
      case "sort" -> new MergeSortWorkload();
      case "berkeley-db" -> new BerkeleyDbWorkload();
      case "jgit" -> new GitWorkload();
      case "derby" -> new DerbyWorkload();
      case "leveldb" -> new LevelDbWorkload();
      case "pdfbox" -> new PdfWorkload();
      case "kafka" -> new KafkaWorkload();
      case "htsjdk" -> new GenomeWorkload();
      case "rrd4j" -> new TimeSeriesWorkload();
      case "jena" -> new GraphWorkload();
      case "rocksdb" -> new RocksDbWorkload();
      case "sqlite" -> new SqliteWorkload();
      default -> throw new IllegalArgumentException(name + " is not one of " + NAMES);
    };
  }
}
