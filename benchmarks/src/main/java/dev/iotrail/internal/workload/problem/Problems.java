package dev.iotrail.internal.workload.problem;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs a problem: {@code NAME FOLDER SCALE faulty|fixed}, in a folder that is prepared. It prints
 * its nanoseconds and a checksum.
 */
public enum Problems {
  SYNC_PER_RECORD("frequent-syncs", SyncPerRecord::new),
  LUCENE_COMMIT_PER_DOCUMENT("frequent-syncs", CommitPerDocument::new),
  UNBUFFERED_READS("small-reads", UnbufferedReads::new),
  UNBUFFERED_GZIP("small-writes", UnbufferedGzip::new),
  BACKWARD_WALK("backward-walk", BackwardWalk::new),
  RE_READS("re-reads", Rereading::new),
  OPEN_PER_LINE("reopening", OpenPerLine::new),
  JAR_PER_RESOURCE("reopening", JarPerResource::new),
  REWRITE_PER_CHANGE("whole-file-rewrites", RewritePerChange::new),
  IMAGEIO_SPOOLING("temporary-files", ImageSpooling::new),
  WALK_PER_QUERY("metadata-storm", WalkPerQuery::new),
  PROBING_BY_OPENS("failed-opens", ProbingByOpens::new),
  SPARSE_PAGE_FAULTS("wasted-read-ahead", SparsePageFaults::new),
  COLD_LOOK_UPS("cold-reads", ColdLookUps::new),
  SQLITE_AUTO_COMMIT("frequent-syncs", InsertPerTransaction::new),
  ROCKSDB_PUT_PER_RECORD("small-writes", PutPerRecord::new),
  ROCKSDB_SMALL_CACHE("re-reads", SmallBlockCache::new),
  UNCLOSED_STREAMS("descriptor-leak", UnclosedStreams::new),
  READS_ON_AN_EVENT_LOOP("blocked-event-loop", ReadsOnEventLoop::new);

  private final String kind;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a constructor.
  private final Supplier<Problem> program;

  Problems(String kind, Supplier<Problem> program) {
    this.kind = kind;
    this.program = program;
  }

  /** That of the first finding. */
  public String kind() {
    return kind;
  }

  /** How the first finding starts. */
  public String culprit() {
    return program.get().getClass().getSimpleName() + ".faulty(";
  }

  /** Whether it shows only on a file system with a device. */
  public boolean needsDisk() {
    return List.of("frequent-syncs", "wasted-read-ahead", "cold-reads").contains(kind);
  }

  /** Whether it shows only with {@code native=true}. */
  public boolean usesJni() {
    return List.of(SQLITE_AUTO_COMMIT, ROCKSDB_PUT_PER_RECORD, ROCKSDB_SMALL_CACHE).contains(this);
  }

  /** Whether the fix is meant to shorten the run. */
  public boolean costsTime() {
    return this != UNCLOSED_STREAMS && this != READS_ON_AN_EVENT_LOOP;
  }

  public void prepare(Path folder, int scale) throws Exception {
    program.get().prepare(Files.createDirectories(folder), scale);
  }

  public static void main(String[] args) throws Exception {
    Problem problem = valueOf(args[0]).program.get();
    Path folder = Path.of(args[1]);
    int scale = Integer.parseInt(args[2]);
    long start = System.nanoTime();
    long checksum =
        args[3].equals("fixed") ? problem.fixed(folder, scale) : problem.faulty(folder, scale);
    long nanos = System.nanoTime() - start;
    System.out.println(nanos + " " + checksum);
  }
}
