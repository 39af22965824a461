package dev.iotrail.it.jni;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.internal.workload.problem.Problems;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.PageCache;
import dev.iotrail.it.support.WholeTrace;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** RocksDB and SQLite as Maven Central has them. */
@Tag("agent")
class DatabasesIT {
  private static final List<String> FLAGS =
      List.of("-XX:TieredStopAtLevel=1", "--enable-native-access=ALL-UNNAMED");

  /** A line of strace's: the call, the descriptor's path and the result. */
  private static final Pattern CALL = Pattern.compile("(\\w+)\\(\\d+<([^>]+)>.*\\) += (\\d+)");

  @TempDir Path folder;

  @BeforeEach
  void needsTheLibrary() throws IOException {
    Needs.agentsCLibrary();
    folder = folder.toRealPath();
  }

  @Test
  void rocksDbIsSeenAsStraceSeesItCompactionIncluded() throws IOException {
    WholeTrace trace = recordBesideStrace("rocksdb");

    List<IoEvent> compaction =
        trace.events().stream()
            .filter(event -> event.thread().name().equals("rocksdb:low"))
            .toList();
    assertThat(compaction)
        .extracting(IoEvent::op)
        .contains(TraceOp.READ, TraceOp.WRITE, TraceOp.SYNC);
    assertThat(compaction.get(compaction.size() / 2).context().frames())
        .contains(new Frame("librocksdbjni.so", "rocksdb::DBImpl::BackgroundCompaction", "", 0))
        .endsWith(new Frame("[thread]", "rocksdb:low", "", 0));
    assertThat(trace.of(TraceOp.RENAME, TraceOp.DELETE))
        .extracting(WholeTrace::fileName)
        .contains("CURRENT")
        .anyMatch(name -> name.endsWith(".sst"));
  }

  @Test
  void sqliteIsSeenAsStraceSeesIt() throws IOException {
    WholeTrace trace = recordBesideStrace("sqlite");

    assertThat(trace.events().stream().map(IoEvent::context).distinct())
        .allMatch(
            context ->
                context.frames().stream()
                    .anyMatch(frame -> frame.sourceFile().equals("SqliteWorkload.java")));
  }

  @Test
  void withoutTheOptionInfoSaysWhatIsMissingAndHowToGetIt() throws Exception {
    PageCache.needsDisk(folder);
    Problems problem = Problems.SQLITE_AUTO_COMMIT;
    problem.prepare(folder.resolve("data"), 2);
    List<String> flags = Child.command(FLAGS, Child.agent("output=trace"));
    Child.run(folder, Child.withLibraries(flags, Problems.class, problem, "data", 2, "faulty"))
        .succeeded();

    assertThat(Child.iotrail(folder, "info", "trace").succeeded().out().replaceAll("\\s+", " "))
        .containsPattern(
            "^trace ! (Native code did most of the I/O|Most of the I/O is unseen: native)")
        .contains("'iotrail record --jni' records");
  }

  private WholeTrace recordBesideStrace(String workload) throws IOException {
    Path logs = Files.createDirectory(folder.resolve("logs"));
    List<String> strace =
        Child.command(
            List.of(Needs.program("strace"), "--seccomp-bpf", "-ff", "-y", "-s0"),
            "--trace=read,readv,pread64,preadv,write,writev,pwrite64,pwritev,fsync,fdatasync",
            List.of("-o", logs.resolve("thread")));
    List<String> flags =
        Child.command(FLAGS, "-Xcheck:jni", Child.agent("native=true,output=trace,include=data"));
    String out =
        Child.run(folder, Child.command(strace, Child.workload(flags, workload, "data", 1, "both")))
            .succeeded()
            .out();
    assertThat(out).as("with any warning of the checks").hasLineCount(1);

    WholeTrace trace = WholeTrace.read(folder.resolve("trace"));
    Map<String, Long> recorded =
        trace.of(TraceOp.READ, TraceOp.WRITE, TraceOp.SYNC).stream()
            .collect(
                groupingBy(
                    event -> event.op() + " " + event.file().path(),
                    TreeMap::new,
                    summingLong(event -> event.op() == TraceOp.SYNC ? 1 : event.length())));
    assertThat(recorded).isEqualTo(totalsIn(logs)).hasSizeGreaterThan(4);
    return trace;
  }

  /**
   * Bytes or syncs, by operation and file. It owes nothing to the product's reader of such logs.
   */
  private Map<String, Long> totalsIn(Path logs) throws IOException {
    Map<String, Long> totals = new TreeMap<>();
    try (Stream<Path> all = Files.list(logs)) {
      for (Path log : all.toList()) {
        for (String line : Files.readAllLines(log)) {
          Matcher call = CALL.matcher(line);
          if (call.matches() && call.group(2).startsWith(folder.resolve("data") + "/")) {
            String name = call.group(1);
            String op = name.contains("sync") ? "SYNC" : name.contains("read") ? "READ" : "WRITE";
            long amount = op.equals("SYNC") ? 1 : Long.parseLong(call.group(3));
            totals.merge(op + " " + call.group(2), amount, Long::sum);
          }
        }
      }
    }
    return totals;
  }
}
