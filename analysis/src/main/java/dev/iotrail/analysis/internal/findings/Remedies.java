package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.trace.Frame;
import java.util.List;
import java.util.stream.Stream;

/** Fits a finding's advice to the code that it names, above all where that is a library's. */
final class Remedies {
  private static final String LOSES_LINES = " A crash then loses the last lines.";

  /** The advice for findings of these kinds whose I/O goes through a class with this prefix. */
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
              "frequent-syncs",
              "org.apache.kafka.common.record.",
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
    Culprit culprit = finding.culprit();
    for (Remedy remedy : KNOWN) {
      if (List.of(remedy.kinds().split(" ")).contains(finding.kind())
          && goesThrough(culprit, remedy.through())) {
        return remedy.advice();
      }
    }
    boolean callersToFix =
        List.of("descriptor-leak", "blocked-event-loop", "cold-reads").contains(finding.kind());
    return beneathApplication(culprit)
        .filter(frame -> StackFrames.owner(frame) == StackFrames.Owner.LIBRARY && !callersToFix)
        .findFirst()
        .map(
            frame ->
                "The calls are a library's ("
                    + frame.type()
                    + "), so change how it is called or set up. "
                    + finding.advice())
        .orElse(finding.advice());
  }

  /** Whether a class with this prefix lies between the application and the I/O. */
  static boolean goesThrough(Culprit culprit, String prefix) {
    return beneathApplication(culprit).anyMatch(frame -> frame.type().startsWith(prefix));
  }

  static Stream<Frame> beneathApplication(Culprit culprit) {
    return culprit.name().context().frames().stream()
        .takeWhile(frame -> StackFrames.owner(frame) != StackFrames.Owner.APPLICATION);
  }
}
