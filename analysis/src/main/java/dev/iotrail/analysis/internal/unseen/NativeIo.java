package dev.iotrail.analysis.internal.unseen;

import static dev.iotrail.replay.internal.text.Numbers.bytes;

import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * File I/O that no hook saw, from the gap between the processes' own counts and their events.
 * Sockets, pipes, the standard streams and ended children count in that gap too, so it is called
 * file I/O only on further evidence.
 */
final class NativeIo {
  private static final String IN_THE_JVM = "'iotrail record --jni'";
  private static final String THROUGH_STRACE = "'iotrail record --native'";

  /** What a JVM reads by itself, from its own files and {@code /proc}, stays below these. */
  private static final long LEAST_BYTES = 4 << 20;

  private static final long OWN_BYTES_A_SECOND = 64 << 10;
  private static final long LEAST_BESIDE_A_FILE = 256 << 10;

  /** A cold JVM pages in up to this much of its own code and classes. */
  private static final long COLD_START = 128 << 20;

  /** After a sync, the next write dirties a whole folio again. */
  private static final long DIRTIED_BY_A_SYNC = 256 << 10;

  private static final long PAGE = 4096;

  private final List<ProcessSample> ends;
  private final SeenIo seen;
  private final boolean children;
  private final boolean streams;
  private final boolean librariesHooked;
  private final long read;
  private final long written;
  private final long deviceRead;
  private final long deviceWritten;

  private NativeIo(SeenIo seen, TraceFacts facts, List<ProcessSample> ends) {
    this.ends = ends;
    this.seen = seen;
    children = ends.stream().anyMatch(ProcessSample::hadChildren);
    streams = ends.stream().anyMatch(ProcessSample::hasStreams);
    librariesHooked =
        facts.recordings().stream()
            .allMatch(run -> Boolean.parseBoolean(run.properties().get(RunFacts.NATIVE)));
    long countedRead = 0;
    long countedWritten = 0;
    long mapped = Unrecorded.total(facts, UnrecordedIo.Reason.UNWATCHED_MAPPING).bytesRead();
    for (UnrecordedIo.Reason reason : UnrecordedIo.Reason.values()) {
      if (reason != UnrecordedIo.Reason.UNWATCHED_MAPPING) {
        countedRead += Unrecorded.total(facts, reason).bytesRead();
        countedWritten += Unrecorded.total(facts, reason).bytesWritten();
      }
    }
    read = Math.max(0, sum(ProcessSample::bytesRead) - seen.bytesRead - countedRead);
    written = Math.max(0, sum(ProcessSample::bytesWritten) - seen.bytesWritten - countedWritten);
    deviceRead = sum(ProcessSample::deviceBytesRead) - seen.deviceBytes - countedRead - mapped;
    long dirtied =
        seen.bytesWritten
            + seen.mappedBytes
            + countedWritten
            + mapped
            + PAGE * seen.writes
            + DIRTIED_BY_A_SYNC * seen.syncs;
    deviceWritten = sum(ProcessSample::deviceBytesWritten) - dirtied;
  }

  static Optional<Gap> gap(SeenIo seen, TraceFacts facts) {
    List<ProcessSample> ends =
        facts.recordings().stream()
            .map(RunFacts::samples)
            .filter(samples -> !samples.isEmpty())
            .map(samples -> samples.get(samples.size() - 1))
            .toList();
    // A parent's counts include those of its children, which may be runs of this trace.
    boolean nested = ends.size() > 1 && ends.stream().anyMatch(ProcessSample::hadChildren);
    NativeIo io = new NativeIo(seen, facts, nested ? withoutDoubles(ends) : ends);
    List<String> files = Unrecorded.paths(facts, UnrecordedIo.Reason.NATIVE_FILE);
    if (!files.isEmpty()) {
      return Optional.of(io.inFiles(files));
    }
    return nested || facts.dropped() > 0 ? Optional.empty() : io.inUnknownFiles();
  }

  /** Those without children if they did more than any parent, or else the busiest parent. */
  private static List<ProcessSample> withoutDoubles(List<ProcessSample> ends) {
    ToLongFunction<ProcessSample> moved = end -> end.bytesRead() + end.bytesWritten();
    List<ProcessSample> leaves = ends.stream().filter(end -> !end.hadChildren()).toList();
    ProcessSample busiest = Collections.max(ends, Comparator.comparingLong(moved));
    return leaves.stream().mapToLong(moved).sum() >= moved.applyAsLong(busiest)
        ? leaves
        : List.of(busiest);
  }

  private Gap inFiles(List<String> files) {
    long most = Math.max(read + written, deviceWritten);
    // What sockets and pipes moved proves nothing.
    boolean didMost = (streams ? deviceWritten : most) > seen.bytes();
    String text =
        "Native code %s %s. Its I/O is unseen: up to %s read and %s written%s. %s records it."
            .formatted(
                didMost ? "did most of the I/O, on" : "used",
                Gap.listed(files),
                bytes(read),
                bytes(written),
                streams ? ", though sockets and pipes count in that too" : "",
                IN_THE_JVM);
    return new Gap(text, most >= LEAST_BESIDE_A_FILE && Gap.isRealShare(most, seen.bytes()));
  }

  private Optional<Gap> inUnknownFiles() {
    String who = children ? "native code or a child process" : "native code";
    long toFiles = Math.min(written, deviceWritten);
    if (matters(toFiles)) {
      String reads = matters(read) ? ", and read up to " + bytes(read) : "";
      return large(
          "%s wrote at least %s to files (standard output counts if it is one)%s"
              .formatted(who, bytes(toFiles), reads),
          toFiles);
    }
    long fromDevice = Math.min(read, deviceRead - (streams || children ? COLD_START : 0));
    if (matters(fromDevice) && (streams || children || 2 * deviceRead >= read)) {
      return large("%s read at least %s from files".formatted(who, bytes(fromDevice)), fromDevice);
    }
    // A socket that lived between two samples is not flagged, but on loopback it writes as much.
    if (!streams && !children && matters(read - written - ownReads())) {
      return large(
          "the process read %s more, through native code unless that came from standard input"
                  .formatted(bytes(read))
              + " or a short-lived socket",
          0);
    }
    return Optional.empty();
  }

  private Optional<Gap> large(String what, long certainBytes) {
    String remedy =
        librariesHooked
            ? THROUGH_STRACE + " records it."
            : children
                ? IN_THE_JVM + " records a library's, and " + THROUGH_STRACE + " a child's."
                : IN_THE_JVM + " records it.";
    String share = certainBytes > seen.bytes() ? "Most of the" : "Some";
    return Optional.of(new Gap(share + " I/O is unseen: " + what + ". " + remedy, true));
  }

  private boolean matters(long unseen) {
    return unseen >= LEAST_BYTES && Gap.isRealShare(unseen, seen.bytes());
  }

  private long ownReads() {
    return sum(end -> end.timeNanos() / 1_000_000_000 * OWN_BYTES_A_SECOND);
  }

  private long sum(ToLongFunction<ProcessSample> count) {
    return ends.stream().mapToLong(count).sum();
  }
}
