package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.trace.Frame;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Fits a finding's advice to the code that it names, above all where that is a library's. */
final class Remedies {
  static final String KEEP_ARCHIVE =
      "Open it once and keep it, or keep what is loaded from it. Each open reads the archive's whole directory.";

  private static final String SQLITE = "org.sqlite.";
  private static final String ROCKSDB = "org.rocksdb.";
  private static final String LOSES_LINES = " A crash then loses the last lines.";

  /** The advice for findings of these kinds whose I/O goes through a frame with this prefix. */
  private record Remedy(String kinds, String through, String advice) {}

  /** The first that fits is taken. */
  private static final List<Remedy> KNOWN =
      List.of(
          new Remedy(
              "small-writes",
              "ch.qos.logback.",
              "Logback flushes each event. Set <immediateFlush>false</immediateFlush> on the appender."
                  + LOSES_LINES),
          new Remedy(
              "small-writes",
              "org.apache.logging.log4j.",
              "Log4j flushes each event. Set immediateFlush=\"false\" on the appender."
                  + LOSES_LINES),
          new Remedy(
              "small-writes",
              "org.apache.log4j.",
              "Log4j flushes each event. Set the appender's ImmediateFlush to false."
                  + LOSES_LINES),
          new Remedy(
              "small-writes",
              "java.util.logging.FileHandler",
              "FileHandler flushes each record. Log less, or use a StreamHandler on a buffered stream."
                  + LOSES_LINES),
          new Remedy(
              "small-writes",
              "java.util.zip.",
              "The compressor writes 512 bytes at a time. Put a BufferedOutputStream between it and the file; one above it does not help."),
          new Remedy(
              "small-reads",
              "java.util.zip.ZipFile",
              "Each entry is read from the archive by calls of its own. Read it once, or in order through a ZipInputStream on a BufferedInputStream."),
          new Remedy(
              "small-reads",
              "java.util.zip.",
              "The decompressor reads 512 bytes at a time. Put a BufferedInputStream between it and the file; one above it does not help."),
          new Remedy(
              "small-writes",
              "org.apache.kafka.common.record.",
              "Kafka writes each batch as it comes. Make the producers' batches larger, with linger.ms and batch.size."),
          new Remedy(
              "small-reads",
              "org.apache.kafka.common.record.",
              "Kafka reads a header for each batch. Make the producers' batches larger, with linger.ms and batch.size."),
          new Remedy(
              "frequent-syncs whole-file-rewrites",
              "org.apache.kafka.streams.",
              "Kafka Streams flushes its stores and writes their checkpoints when it commits. Raise commit.interval.ms."),
          new Remedy(
              "frequent-syncs temporary-files",
              "[thread].rocksdb",
              "RocksDB makes and syncs a file at each flush, and more to compact those. Flush less often: by a larger setWriteBufferSize, fewer calls of flush, or a longer interval between Kafka Streams' commits or Flink's checkpoints."),
          new Remedy(
              "frequent-syncs",
              "org.apache.kafka.",
              "Leave log.flush.interval.messages and the topic's flush.messages unset, as Kafka recommends, and rely on replication."),
          new Remedy(
              "frequent-syncs",
              "org.apache.lucene.index.IndexWriter",
              "Call IndexWriter.commit less often. DirectoryReader.open(writer) sees changes without one."),
          new Remedy(
              "frequent-syncs",
              "com.sleepycat.je.",
              "Commit many changes in one transaction, or use Durability.COMMIT_WRITE_NO_SYNC if a crash of the machine may lose the last ones."),
          new Remedy(
              "frequent-syncs",
              "org.apache.derby.",
              "Derby syncs its log at each commit. Turn auto-commit off, and commit many changes together."),
          new Remedy(
              "frequent-syncs",
              "org.iq80.leveldb.",
              "Put many changes in one WriteBatch, or leave WriteOptions.sync off."),
          new Remedy(
              "frequent-syncs",
              SQLITE,
              "SQLite syncs for each transaction. Commit many changes together, or use PRAGMA journal_mode=WAL with synchronous=NORMAL if a crash of the machine may lose the last ones."),
          new Remedy(
              "temporary-files small-writes",
              SQLITE,
              "SQLite writes a journal and the changed pages for each transaction. Commit many changes together."),
          new Remedy(
              "re-reads slow-reader",
              SQLITE,
              "Give SQLite's own cache more room, with PRAGMA cache_size."),
          new Remedy(
              "small-reads repeated-reads",
              SQLITE,
              "SQLite checks the file at the start of each transaction. Run many statements in one, with auto-commit off."),
          new Remedy(
              "small-writes",
              ROCKSDB,
              "RocksDB writes its log for each change. Put many changes in one WriteBatch."),
          new Remedy(
              "re-reads slow-reader",
              ROCKSDB,
              "Give RocksDB's own cache more room, with BlockBasedTableConfig.setBlockCache(new LRUCache(bytes))."),
          new Remedy(
              "frequent-syncs",
              ROCKSDB,
              "Put many changes in one WriteBatch, or leave WriteOptions.setSync off."),
          new Remedy(
              "metadata-storm",
              "com.sun.tools.javac.",
              "Each compilation lists the class path's folders and examines every file in them. Compile more files at a time, or put the classes in a jar."),
          new Remedy(
              "metadata-storm",
              "freemarker.cache.",
              "FreeMarker checks whether each template has changed. Raise Configuration.setTemplateUpdateDelayMilliseconds."),
          new Remedy(
              "reopening",
              "org.apache.pdfbox.",
              "Keep the PDDocument open between uses, and do not load it for each."),
          new Remedy(
              "temporary-files",
              "javax.imageio.",
              "Call ImageIO.setUseCache(false), so that ImageIO buffers streams in memory."),
          new Remedy(
              "temporary-files",
              "org.apache.tomcat.util.http.fileupload.",
              "Raise the multipart fileSizeThreshold, so that small uploads stay in memory. In Spring Boot it is spring.servlet.multipart.file-size-threshold."),
          new Remedy(
              "temporary-files",
              "org.apache.lucene.",
              "Wrap the directory in an NRTCachingDirectory, which keeps small new segments in memory, or flush less often."),
          new Remedy(
              "reopening",
              "sun.net.www.protocol.jar.",
              "Leave URLConnection's useCaches on for jar: URLs, or keep one JarFile open. Each open reads the jar's whole directory."),
          new Remedy("reopening", "java.util.zip.ZipFile", KEEP_ARCHIVE),
          new Remedy("reopening", "jdk.nio.zipfs.", KEEP_ARCHIVE),
          new Remedy(
              "reopening",
              "org.thymeleaf.",
              "Turn the template cache on. In Spring Boot it is spring.thymeleaf.cache."),
          new Remedy(
              "re-reads slow-reader",
              "org.h2.",
              "Give H2's own cache more room, with CACHE_SIZE (in KiB) in the database's URL."),
          new Remedy(
              "re-reads slow-reader",
              "org.apache.derby.",
              "Give Derby's own cache more pages, with derby.storage.pageCacheSize."),
          new Remedy(
              "re-reads slow-reader small-reads overlapping-reads",
              "com.sleepycat.je.",
              "Give Berkeley DB's own cache more room, with je.maxMemory."),
          new Remedy(
              "re-reads slow-reader",
              "org.eclipse.jgit.",
              "Give JGit's own cache more room, with WindowCacheConfig.setPackedGitLimit."),
          new Remedy(
              "re-reads slow-reader small-reads backward-walk overlapping-reads repeated-reads",
              "org.apache.lucene.store.NIOFSDirectory",
              "Use FSDirectory.open, which maps the index and so makes no read calls."),
          new Remedy(
              "re-reads slow-reader small-reads",
              "org.iq80.leveldb.table.FileChannelTable",
              "Leave the system property leveldb.mmap unset, so that LevelDB maps its tables."));

  private Remedies() {}

  static String of(Finding finding) {
    boolean callersToFix =
        List.of("descriptor-leak", "blocked-event-loop", "cold-reads", "reopening")
            .contains(finding.kind());
    return known(finding)
        .or(
            () ->
                libraryOf(finding.culprit())
                    .filter(library -> !callersToFix)
                    .map(
                        library ->
                            "The calls are a library's ("
                                + library
                                + "), so change how it is called or set up. "
                                + finding.advice()))
        .orElse(finding.advice());
  }

  /** The setting or the call that cures it, if it goes through a library that is known here. */
  static Optional<String> known(Finding finding) {
    return KNOWN.stream()
        .filter(
            remedy ->
                List.of(remedy.kinds().split(" ")).contains(finding.kind())
                    && goesThrough(finding.culprit(), remedy.through()))
        .findFirst()
        .map(Remedy::advice);
  }

  /** The library's class that the application called for this I/O, or that made the calls. */
  static Optional<String> libraryOf(Culprit culprit) {
    List<Frame> frames = beneathApplication(culprit).toList();
    boolean hasApplication = frames.size() < culprit.name().context().frames().size();
    Stream<String> types =
        frames.stream()
            .filter(frame -> StackFrames.owner(frame) == StackFrames.Owner.LIBRARY)
            .map(Frame::type);
    return hasApplication ? types.reduce((inner, outer) -> outer) : types.findFirst();
  }

  /** Whether a frame with this prefix lies between the application and the I/O. */
  static boolean goesThrough(Culprit culprit, String prefix) {
    return beneathApplication(culprit)
        .anyMatch(frame -> (frame.type() + "." + frame.method()).startsWith(prefix));
  }

  static Stream<Frame> beneathApplication(Culprit culprit) {
    return culprit.name().context().frames().stream()
        .takeWhile(frame -> StackFrames.owner(frame) != StackFrames.Owner.APPLICATION);
  }
}
