package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.trace.TraceOp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A sync for each small piece of data, by a call of its own or as part of each write. */
final class FrequentSyncs implements FindingCheck {
  private static final long LEAST_SYNCS = 25;

  /** One commit may sync many files in a row. It is many commits that a batch would save. */
  private static final long LEAST_COMMITS = 25;

  private static final long SYNCS_OF_ONE_FILE = 10;

  /** With this much for each sync, the time goes to the data. */
  private static final long BATCHED_BYTES = 256 << 10;

  /** So many writes for each sync, with so many bytes in all, are a batch already. */
  private static final long WRITES_OF_A_BATCH = 32;

  private static final long BYTES_OF_A_BATCH = 16 << 10;

  /** The bytes still have to reach the device. */
  private static final double NANOS_A_BYTE = 1;

  private static final int BATCH = 100;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    return LibraryFaults.byMethod(
            evidence.profile(),
            each -> evidence.isExplained(each) || isByDesign(each) ? 0 : syncs(each),
            FrequentSyncs::syncs)
        .stream()
        .filter(culprit -> culprit.guilt() >= LEAST_SYNCS)
        .flatMap(culprit -> describe(culprit, evidence).stream())
        .toList();
  }

  /**
   * Kafka's controller syncs each entry of its own log, as Raft requires, and no setting stops it.
   */
  private static boolean isByDesign(ContextProfile context) {
    return context.usage().syncs() > 0
        && context.context().frames().stream()
            .anyMatch(frame -> frame.type().startsWith("org.apache.kafka.raft."));
  }

  private static long syncs(ContextProfile context) {
    return context.usage().syncs() + waitingWrites(context);
  }

  private static long waitingWrites(ContextProfile context) {
    return context.writesWait() ? context.usage().writes() : 0;
  }

  /** A library's commit also makes, renames and deletes files, which a batch would do only once. */
  private static List<ContextProfile> restOfTheCommit(Culprit culprit, Evidence evidence) {
    Profile profile = evidence.profile();
    Set<Object> calls = new HashSet<>();
    for (ContextProfile context : culprit.contexts()) {
      if (!profile.path(context).intoLibrary().isEmpty()) {
        calls.add(profile.path(context).step(1));
      }
    }
    return profile.contexts().stream()
        .filter(each -> calls.contains(profile.path(each).step(1)) && !evidence.isExplained(each))
        .filter(each -> each.usage().bytes() == 0)
        .toList();
  }

  private static Optional<Finding> describe(Culprit culprit, Evidence evidence) {
    long syncs = culprit.guilt();
    List<FileProfile> synced = evidence.files(culprit.contexts());
    long written =
        synced.stream()
            .mapToLong(
                file ->
                    file.usage().bytes()
                        - file.usage().bytesRead()
                        - file.usage().mappedBytesRead())
            .sum();
    long writes = synced.stream().mapToLong(file -> file.usage().writes()).sum();
    long commits = culprit.sum(each -> each.syncsAfterWrites() + waitingWrites(each));
    long nanos = (long) evidence.nanos(culprit.contexts(), TraceOp.SYNC, TraceOp.WRITE);
    if ((commits < LEAST_COMMITS && syncs < SYNCS_OF_ONE_FILE * synced.size())
        || written / syncs
            >= (writes / syncs >= WRITES_OF_A_BATCH ? BYTES_OF_A_BATCH : BATCHED_BYTES)
        || !evidence.isFrequent(syncs, nanos)) {
      return Optional.empty();
    }
    // A checkpoint that is written anew for each sync would be written once a batch too.
    List<ContextProfile> checkpoints =
        new ArrayList<>(
            evidence.mostlyOn(synced.stream().filter(WholeFileRewrites::isRewritten).toList()));
    checkpoints.addAll(restOfTheCommit(culprit, evidence));
    checkpoints = checkpoints.stream().distinct().filter(each -> syncs(each) == 0).toList();
    double saved =
        ((double) nanos + evidence.nanos(checkpoints, TraceOp.values())) * (BATCH - 1) / BATCH;
    boolean inWrites = 2 * culprit.sum(FrequentSyncs::waitingWrites) > syncs;
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        (inWrites
                    ? "%s makes %s to %s that each wait for the device, with %s on average."
                    : "%s makes %s of %s, one for every %s written.")
                .formatted(
                    culprit.subject(),
                    count(syncs, inWrites ? "write" : "sync"),
                    files.inWords(),
                    bytes(written / syncs))
            + (evidence.profile().timed()
                ? " They take %s, %s of all I/O time."
                    .formatted(
                        Durations.text(nanos), percent(evidence.saving((double) nanos).share()))
                : "");
    return Optional.of(
        new Finding(
            "frequent-syncs",
            inWrites ? "Each small write waits for the device" : "A sync for each small write",
            culprit.causing(checkpoints),
            files,
            text,
            (inWrites
                    ? "The file seems to be open with SYNC, DSYNC or DIRECT, or in mode rws or rwd. Write many records in one call"
                    : "Sync once for a batch of records")
                + ", and acknowledge them together. A crash can lose a batch that is not yet synced.",
            evidence.saving(saved - NANOS_A_BYTE * (double) written),
            List.of(
                new Figure("syncs", syncs),
                new Figure("sync_time_ns", evidence.profile().timed() ? nanos : 0),
                new Figure("bytes_per_sync", written / syncs))));
  }
}
